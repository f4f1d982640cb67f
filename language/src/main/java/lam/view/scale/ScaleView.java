package lam.view.scale;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import lam.cost.Costs;
import lam.cost.Extent;
import lam.cost.Figures;
import lam.cost.Transition;
import lam.request.Ending;
import lam.request.Report;
import lam.types.graph.Formula;
import lam.view.document.Document;
import lam.view.document.Fields;
import lam.view.document.Grid;
import lam.view.document.Part;
import lam.view.document.Plot;
import lam.view.document.View;
import lam.view.style.FormulaText;
import lam.view.style.Style;
import org.jspecify.annotations.Nullable;

/**
 * The costs of one program on inputs of several sizes, and the growth that fits them.
 *
 * @param inputs says in words which inputs were run
 * @param proved the bounds that hold for these inputs, and for all others of their family
 */
public record ScaleView(List<Row> rows, String inputs, ProvedBounds proved, Style style)
    implements View {
  /** One run. {@code accepted} is a Turing machine's answer, and null for any other program. */
  public record Row(int size, Report report, @Nullable Boolean accepted) {
    public boolean halted() {
      return report.ending() == Ending.HALTED;
    }

    Costs costs() {
      return Objects.requireNonNull(report.allCosts());
    }

    String outcome() {
      return accepted == null ? report.ending().outcome() : accepted ? "accepted" : "rejected";
    }
  }

  @Override
  public Document document() {
    var fits = new Grid("ll").row("best fit", "");
    quantities().forEach(quantity -> fits.row("  " + quantity, fit(quantity)));
    var bounds = new Grid("ll");
    for (Quantity quantity : bounded()) {
      if (bounds.isEmpty()) {
        bounds.row("proved", "");
      }
      bounds.row("  " + quantity, proved.cell(quantity, style));
    }
    boolean outcomes = rows.stream().anyMatch(row -> row.accepted != null || !row.halted());
    return new Document()
        .add(table(outcomes))
        .add(plot())
        .add(fits, Part.note(caveat()))
        .add(bounds, bounds.isEmpty() ? null : Part.note(scope()))
        .data(this::data);
  }

  /** The quantities that have a proved bound. */
  List<Quantity> bounded() {
    return quantities().stream().filter(it -> proved.of(it) != null).toList();
  }

  /** Says for which inputs the bounds are proved. */
  String scope() {
    return "These bounds hold for all " + proved.family() + " of size n.";
  }

  List<Quantity> quantities() {
    return Quantity.of(rows.getFirst().costs());
  }

  /** The quantities that get a plot. Of a split space, the program's part is the telling one. */
  List<Quantity> plotted() {
    List<Quantity> all = quantities();
    return !all.contains(Quantity.SPACE)
        ? all
        : List.of(
            all.contains(Quantity.PROGRAM) ? Quantity.PROGRAM : Quantity.SPACE,
            all.contains(Quantity.TIME) ? Quantity.TIME : Quantity.TRANSITIONS);
  }

  /** A quantity by size. A run that did not halt gives only a lower bound, and is left out. */
  SortedMap<Integer, BigInteger> measured(Quantity quantity) {
    var costs = new TreeMap<Integer, BigInteger>();
    rows.stream().filter(Row::halted).forEach(row -> costs.put(row.size, quantity.in(row.costs())));
    return costs;
  }

  Growth fit(Quantity quantity) {
    return proved.limit(quantity, Fit.of(measured(quantity)));
  }

  Plot.Curve curve(String heading, Quantity quantity) {
    SortedMap<Integer, BigInteger> costs = measured(quantity);
    return new Plot.Curve(heading, costs, proved.over(quantity, costs));
  }

  boolean hasTotals() {
    return rows.getFirst().report.total() != null;
  }

  private Grid table(boolean outcomes) {
    var table = new Grid("r".repeat(1 + quantities().size()) + (outcomes ? "l" : ""));
    table.row("size", quantities(), outcomes ? "outcome" : List.of());
    rows.forEach(row -> table.row(row.size, cells(row), outcomes ? row.outcome() : List.of()));
    return table;
  }

  /** The bounds come last, so that the other columns have the same places with and without them. */
  private Grid data() {
    var table = new Grid("").row("size", quantities(), "outcome", ProvedBounds.columns(bounded()));
    for (Row row : rows) {
      table.row(row.size, cells(row), row.outcome(), proved.cells(bounded(), row.size));
    }
    return table;
  }

  /** The quantities of one run. The cell of an infinite one is empty. */
  List<String> cells(Row row) {
    return cells(row, quantities());
  }

  /** The same for chosen quantities. The cell of one that the machine lacks is empty too. */
  List<String> cells(Row row, List<Quantity> chosen) {
    return chosen.stream()
        .map(
            it ->
                !quantities().contains(it) || it.isInfinite(row.report.extent())
                    ? ""
                    : it.in(row.costs()).toString())
        .toList();
  }

  private @Nullable Plot plot() {
    List<Integer> sizes = rows.stream().filter(Row::halted).map(Row::size).toList();
    var panels = new ArrayList<Plot.Panel>();
    for (Quantity quantity : plotted()) {
      String title = quantity.toString();
      panels.add(new Plot.Panel(title, List.of(curve(title, quantity))));
    }
    return sizes.isEmpty() ? null : new Plot(sizes, panels, List.of());
  }

  /** The lines that say how far the fit can be trusted. */
  String caveat() {
    return (hasTotals() ? "The figures are totals of all the work.\n" : "")
        + "The inputs are "
        + inputs
        + ". This is a fit to these sizes, not a proof."
        + (suggestsBound() ? suggestion() : "");
  }

  private String suggestion() {
    Formula space = proved.of(Quantity.SPACE);
    return space != null && space.order().equals(Formula.Order.CONSTANT)
        ? "\nThe space is constant: lam bound looks for its exact maximum."
        : "\nThe space looks constant: lam bound can prove that for all inputs.";
  }

  /**
   * {@code lam bound} takes neither a Turing machine nor the KAM, which is the machine without β_w.
   */
  private boolean suggestsBound() {
    Row first = rows.getFirst();
    return first.accepted == null
        && first.costs().counts().containsKey(Transition.BETA_W)
        && fit(Quantity.SPACE) == Growth.CONSTANT;
  }

  @Override
  public Fields fields() {
    var fields = new Fields().putEach("runs", rows, ScaleView::fields);
    quantities().forEach(quantity -> fields.put(quantity + "_growth", fit(quantity).toString()));
    if (!proved.isEmpty()) {
      fields.put("at_most", new FormulaText(1, style.format()).fields(proved.atMost()));
    }
    return fields.put("note", "a fit to these sizes, not a proof");
  }

  private static Fields fields(Row row) {
    Extent extent = row.report.extent();
    return new Fields()
        .put("size", row.size)
        .put("outcome", row.report.ending().outcome())
        .putKnown("total", row.report.total() == null ? null : Figures.total(row.costs(), extent))
        .putKnown("accepted", row.accepted)
        .putAll(Figures.of(row.costs(), extent));
  }
}
