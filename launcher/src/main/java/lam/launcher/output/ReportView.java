package lam.launcher.output;

import java.util.List;
import java.util.stream.Collectors;
import lam.cost.Costs;
import lam.cost.Figures;
import lam.request.Data;
import lam.request.Program;
import lam.request.Report;
import lam.term.Term;
import lam.term.Terms;
import org.jspecify.annotations.Nullable;

/** A run's result and costs. */
public record ReportView(Report report, Program program, Style style) {
  /** How much of a result is shown that is too large for the format. */
  private static final int ELIDED = 200;

  public String render() {
    return switch (style.format()) {
      case JSON -> fields().json(style) + "\n";
      case LATEX -> Latex.document(latex());
      case TEXT, CSV -> text();
    };
  }

  public Fields fields() {
    var fields = new Fields().put("outcome", report.ending().outcome());
    fields.put("result", style.whole(report.result()));
    if (report.value() != null) {
      fields.put("value", json(report.value()));
    }
    if (report.costs() != null) {
      fields.putAll(Figures.of(report.costs(), report.endless()));
    }
    if (report.normalOrderBeta() != null) {
      fields.put("normal_order_beta", report.normalOrderBeta());
    }
    Report.Cycle cycle = report.cycle();
    if (cycle != null) {
      fields.put("cycle", new Fields().put("state", cycle.state()).put("period", cycle.period()));
    }
    String limit = Endings.limit(report.ending());
    return limit == null ? fields : fields.put("limit", limit);
  }

  private @Nullable Object json(Data data) {
    return switch (data) {
      case Data.Nat(long value) -> value;
      case Data.Bool(boolean value) -> value;
      case Data.Text(String value) -> value;
      case Data.Items(List<Data> items) -> items.stream().map(this::json).toList();
      case Data.Normal(Term term) -> style.whole(term);
    };
  }

  private String text() {
    String result = result();
    String costs = costs().text(style);
    return result == null ? costs : result + "\n" + (costs.isEmpty() ? "" : "\n") + costs;
  }

  /** The result, and the main figures on one line. */
  public String brief() {
    String result = result();
    String costs =
        costs().rows().stream()
            .map(row -> row.getFirst().strip() + " " + row.getLast().replaceFirst(" .*", ""))
            .collect(Collectors.joining(", ", "  ", "\n"));
    return (result == null ? "" : result + "\n") + (costs.isBlank() ? "" : style.words(costs));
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
  private @Nullable String result() {
    if (report.value() != null) {
      return show(report.value());
    }
    return report.result() == null || program.io() != null ? null : show(report.result());
  }

  private String show(Data data) {
    return switch (data) {
      case Data.Nat(long value) -> Long.toString(value);
      case Data.Bool(boolean value) -> Boolean.toString(value);
      case Data.Text(String value) -> Json.of(value, style.ascii());
      case Data.Items(List<Data> items) ->
          items.stream().map(this::show).collect(Collectors.joining(", ", "[", "]"));
      case Data.Normal(Term term) -> show(term);
    };
  }

  private String show(Term term) {
    String whole = style.whole(term);
    return whole != null
        ? whole
        : style.printer().eliding(ELIDED).print(term) + " (" + Terms.size(term) + " constructors)";
  }

  public Table costs() {
    Costs costs = report.costs();
    Table table =
        costs == null
            ? new Table("ll")
            : CostTable.of(
                costs, report.endless(), CostTable.CodeSize.of(program, report.inputSize()));
    if (report.normalOrderBeta() != null) {
      table.row("β to normal form", report.normalOrderBeta());
    }
    return table;
  }
}
