package lam.launcher.output;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import lam.cost.Costs;
import lam.launcher.console.Sink;
import lam.request.Data;
import lam.request.Ending;
import lam.request.Program;
import lam.request.Report;
import lam.term.Printer;
import lam.term.Term;
import lam.term.Terms;
import lam.write.Json;

/**
 * A run's result and costs.
 *
 * @param names gives those of a term
 */
public record ReportView(
    Report report, Program program, Style style, Function<Term, List<String>> names) {
  /** How much of a result is shown that is too large for the format. */
  private static final int ELIDED = 200;

  /** For a view that shows no result. */
  public ReportView(Report report, Program program, Style style) {
    this(report, program, style, _ -> List.of());
  }

  public void write(Sink out) {
    switch (style.format()) {
      case JSON -> fields().write(style, out);
      case LATEX -> out.print(Latex.document(latex()));
      case TEXT, CSV -> {
        String costs = costs().text(style);
        out.print(writeResult(out) && !costs.isEmpty() ? "\n" + costs : costs);
      }
    }
  }

  public Fields fields() {
    return new Fields().putAll(report.fields(style.printer(), names));
  }

  /** Writes the result, and the main figures on one line: those of the total, if there is one. */
  public void writeBrief(Sink out) {
    writeResult(out);
    String costs =
        costs().rows().stream()
            .filter(row -> !row.getFirst().isEmpty())
            .map(row -> row.getFirst().strip() + " " + row.get(1).replaceFirst(" .*", ""))
            .collect(Collectors.joining(", "));
    if (!costs.isEmpty()) {
      out.println(style.words((report.total() == null ? "  " : "  in total: ") + costs));
    }
  }

  private String latex() {
    Term term = report.result();
    String result = "";
    if (report.value() != null) {
      result = new Table("l").row(show(report.value())).latex() + "\\\\[2ex]\n";
    } else if (term != null && program.io() == null) {
      result = Latex.paragraph(term) + "\\\\[2ex]\n";
    }
    return "\\begin{tabular}{l}\n" + result + costs().latex() + "\\end{tabular}";
  }

  /** Under {@code --io} the result is the output, which has been written. */
  private boolean writeResult(Sink out) {
    Term result = program.io() == null ? report.result() : null;
    if (report.value() != null) {
      out.println(show(report.value()));
    } else if (result != null) {
      if (report.isResultWritten()) {
        style.printer().write(result, out::print);
      } else {
        out.print(elided(result));
      }
      out.println(style.comment(names.apply(result)));
    }
    return result != null;
  }

  private String show(Data data) {
    return switch (data) {
      case Data.Nat(long value) -> Long.toString(value);
      case Data.Bool(boolean value) -> Boolean.toString(value);
      case Data.Text(String value) -> Json.of(value, style.ascii());
      case Data.Items(List<Data> items) ->
          items.stream().map(this::show).collect(Collectors.joining(", ", "[", "]"));
      case Data.Normal(Term term) ->
          term.cappedSize() > Printer.MAX_SIZE ? elided(term) : style.printer().print(term);
    };
  }

  private String elided(Term term) {
    return style.printer().eliding(ELIDED).print(term) + " (" + Terms.size(term) + " constructors)";
  }

  public Table costs() {
    Costs costs = report.costs();
    Table table =
        costs == null
            ? new Table("ll")
            : CostTable.of(
                costs, report.endless(), CostTable.CodeSize.of(program, report.inputSize()));
    if (report.total() != null) {
      table = CostTable.withTotal(report.total(), report.ending() == Ending.CYCLE, table);
    }
    if (report.normalOrderBeta() != null) {
      table.row("β to normal form", report.normalOrderBeta());
    }
    return table;
  }
}
