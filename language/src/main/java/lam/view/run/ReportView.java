package lam.view.run;

import java.math.BigInteger;
import java.util.List;
import java.util.stream.Collectors;
import lam.cost.Costs;
import lam.cost.Figures;
import lam.request.Data;
import lam.request.Ending;
import lam.request.Endless;
import lam.request.Program;
import lam.request.Report;
import lam.term.Encodings;
import lam.term.Keyword;
import lam.term.Printer;
import lam.term.Term;
import lam.term.Terms;
import lam.view.document.Fields;
import lam.view.document.Grid;
import lam.view.names.Vocabulary;
import lam.view.style.Latex;
import lam.view.style.Style;
import lam.write.Json;
import lam.write.Out;
import org.jspecify.annotations.Nullable;

/** A run's result, raw and in the user's names, and its costs. */
public record ReportView(Report report, Program program, Style style, Vocabulary vocabulary) {
  /** How much of a result is shown that is too large for the format. */
  private static final int ELIDED = 200;

  /** For a view that shows no result. */
  public ReportView(Report report, Program program, Style style) {
    this(report, program, style, Vocabulary.NONE);
  }

  public void write(Out out) {
    switch (style.format()) {
      case JSON -> fields().write(style, out);
      case LATEX -> out.print(Latex.document(latex()));
      case TEXT, CSV -> {
        String costs = costs().text(style);
        out.print(writeResult(out) && !costs.isEmpty() ? "\n" + costs : costs);
      }
    }
  }

  /** Writes the result, and the main figures on one line: those of the total, if there is one. */
  public void writeBrief(Out out) {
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
      result = new Grid("l").row(show(report.value())).latex() + "\\\\[2ex]\n";
    } else if (term != null && program.io() == null) {
      result = Latex.paragraph(term) + "\\\\[2ex]\n";
    }
    String named = named();
    if (named != null && named.length() <= Latex.MAX_PARAGRAPH) {
      result += new Grid("l").row(named).latex() + "\\\\[2ex]\n";
    }
    return "\\begin{tabular}{l}\n" + result + costs().latex() + "\\end{tabular}";
  }

  /** Under {@code --io} the result is the output, which has been written. */
  private boolean writeResult(Out out) {
    Term result = program.io() == null ? report.result() : null;
    if (report.value() != null) {
      out.println(show(report.value()));
    } else if (result != null) {
      if (report.isResultWritten()) {
        style.printer().write(result, out::print);
      } else {
        out.print(elided(result));
      }
      out.println(style.comment(vocabulary.names(result)));
    }
    String named = named();
    if (named != null) {
      out.println("-- " + named);
    }
    return result != null;
  }

  /** The answer in the user's names, unless one name is the whole of it, or it has no terms. */
  private @Nullable String named() {
    Term result = report.result();
    if (report.value() != null) {
      Term value = hasTerms(report.value()) ? asTerm(report.value()) : null;
      return value == null ? null : vocabulary.show(value, style.printer());
    }
    return result == null || program.io() != null || !vocabulary.names(result).isEmpty()
        ? null
        : vocabulary.show(result, style.printer());
  }

  private static boolean hasTerms(Data data) {
    return data instanceof Data.Items(List<Data> items)
        ? items.stream().anyMatch(ReportView::hasTerms)
        : data instanceof Data.Normal;
  }

  /** Lists of normal forms, as one term. */
  private static Term asTerm(Data data) {
    return data instanceof Data.Items(List<Data> items)
        ? Encodings.list(items.stream().map(ReportView::asTerm).toList())
        : ((Data.Normal) data).term();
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

  public Grid costs() {
    Costs costs = report.costs();
    Grid table =
        costs == null
            ? new Grid("ll")
            : CostTable.of(
                costs, report.weakExtent(), CostTable.CodeSize.of(program, report.inputSize()));
    if (report.total() != null) {
      table = CostTable.withTotal(report.total(), report.extent(), table);
    }
    if (report.normalOrderBeta() != null) {
      table.row("β to normal form", report.normalOrderBeta());
    }
    return table;
  }

  /** The report under its keys in JSON, for the command line and for scripts. */
  public Fields fields() {
    Term result = report.result();
    Ending ending = report.ending();
    var fields = new Fields().put("outcome", ending.outcome());
    fields.put(
        "result",
        result != null && report.isResultWritten()
            ? new Json.Printed(result, style.printer())
            : null);
    if (result != null) {
      fields.put("names", vocabulary.names(result).stream().map(style.printer()::name).toList());
    }
    fields.putKnown("named", named());
    if (report.value() != null) {
      fields.put("value", plain(report.value()));
    }
    if (report.total() != null) {
      fields.put("total", Figures.total(report.total(), report.extent()));
    }
    if (report.costs() != null) {
      fields.putAll(Figures.of(report.costs(), report.weakExtent()));
    }
    fields.putKnown("normal_order_beta", report.normalOrderBeta());
    if (report.cycle() instanceof Report.Cycle(BigInteger state, BigInteger period)) {
      fields.put("cycle", new Fields().put("state", state).put("period", period));
    }
    fields.putKnown("limit", ending.limit()).putKnown("endless", report.isEndless() ? true : null);
    return report.loop() == null ? fields : fields.putAll(loop(report.loop()).map());
  }

  /** The keys that tell of a stretch that repeats. */
  public static Fields loop(Endless loop) {
    return new Fields()
        .put("growth", Keyword.of(loop.growth()))
        .put("repeats", loop.code() == null ? null : loop.code().toString());
  }

  private @Nullable Object plain(Data data) {
    return switch (data) {
      case Data.Nat(long value) -> value;
      case Data.Bool(boolean value) -> value;
      case Data.Text(String value) -> value;
      case Data.Items(List<Data> items) -> items.stream().map(this::plain).toList();
      case Data.Normal(Term term) ->
          term.cappedSize() > Printer.MAX_SIZE ? null : new Json.Printed(term, style.printer());
    };
  }
}
