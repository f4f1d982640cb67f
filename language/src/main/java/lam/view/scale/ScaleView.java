package lam.view.scale;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import lam.cost.Costs;
import lam.cost.Extent;
import lam.cost.Figures;
import lam.cost.Transition;
import lam.request.Ending;
import lam.request.Report;
import lam.view.document.Fields;
import lam.view.document.Grid;
import lam.view.style.Format;
import lam.view.style.Latex;
import lam.view.style.Style;
import org.jspecify.annotations.Nullable;

/** The costs of one program on inputs of several sizes, and how they grow. */
public record ScaleView(List<Row> rows, String inputs, Style style) {

  /** One run. {@code accepted} is a Turing machine's answer. */
  public record Row(int size, Report report, @Nullable Boolean accepted) {
    public boolean halted() {
      return report.ending() == Ending.HALTED;
    }

    Costs costs() {
      return Objects.requireNonNull(report.allCosts());
    }

    /** Whether a figure of this name is infinite. */
    boolean lacks(String figure) {
      return Set.of("time", "transitions", "beta").contains(figure)
          ? report.extent().isEndless()
          : report.extent() == Extent.UNBOUNDED;
    }
  }

  public String render() {
    return switch (style.format()) {
      case JSON -> fields().json(style) + "\n";
      case CSV -> table().csv();
      case LATEX -> latex(List.of(table(), fits()), List.of(this), List.of());
      case TEXT -> table().text(style) + plots() + "\n" + fits().text(style) + caveat();
    };
  }

  /** A page with the tables, and one with the plots, so that either can go into a paper. */
  static String latex(List<Grid> tables, List<ScaleView> views, List<String> labels) {
    String pages = stacked(tables.stream().filter(it -> !it.isEmpty()).map(Grid::latex).toList());
    if (views.stream().anyMatch(view -> view.rows.stream().anyMatch(Row::halted))) {
      var plots = new StringBuilder();
      for (String name : views.getFirst().plotted()) {
        plots.append(
            LatexPlot.of(name, views.stream().map(it -> it.series(it.measure(name))).toList()));
      }
      pages +=
          labels.isEmpty()
              ? Latex.page(plots.toString())
              : stacked(List.of(plots.toString(), LatexPlot.legend(labels)));
    }
    return Latex.begin("") + pages + Latex.end();
  }

  private static String stacked(List<String> parts) {
    return Latex.page(
        "\\begin{tabular}{l}\n" + String.join("\\\\[2ex]\n", parts) + "\\end{tabular}");
  }

  String caveat() {
    return (rows.getFirst().report.total() == null
            ? ""
            : "The figures are totals of all the work.\n")
        + "The inputs are "
        + inputs
        + ". This is a fit to these sizes, not a proof.\n"
        + (isFlat() ? "The space looks constant: lam bound can prove that for all inputs.\n" : "");
  }

  /** Turing machines have no family of inputs, and the KAM has no bound to speak of. */
  private boolean isFlat() {
    Row first = rows.getFirst();
    return first.accepted == null
        && first.costs().counts().containsKey(Transition.BETA_W)
        && growth().get("space") == Growth.CONSTANT;
  }

  Function<Costs, @Nullable BigInteger> measure(String name) {
    return Objects.requireNonNull(measures().get(name));
  }

  Map<String, Function<Costs, @Nullable BigInteger>> measures() {
    var measures = new LinkedHashMap<String, Function<Costs, @Nullable BigInteger>>();
    Costs first = rows.getFirst().costs();
    if (first.space() != null) {
      measures.put("space", Costs::space);
      if (first.split() != null) {
        measures.put("program", costs -> Objects.requireNonNull(costs.split()).program());
        measures.put("input", costs -> Objects.requireNonNull(costs.split()).input());
      }
      measures.put("time", Costs::time);
      measures.put("transitions", Costs::transitions);
    }
    measures.put("beta", Costs::beta);
    return measures;
  }

  /** A run that did not halt has only lower bounds, which no fit takes. */
  TreeMap<Integer, BigInteger> series(Function<Costs, @Nullable BigInteger> measure) {
    var series = new TreeMap<Integer, BigInteger>();
    rows.stream()
        .filter(Row::halted)
        .forEach(row -> series.put(row.size, Objects.requireNonNull(measure.apply(row.costs()))));
    return series;
  }

  Grid table() {
    var titles = new ArrayList<Object>(List.of("size"));
    titles.addAll(measures().keySet());
    boolean answers = rows.stream().anyMatch(row -> row.accepted != null);
    boolean outcomes =
        answers || style.format() == Format.CSV || !rows.stream().allMatch(Row::halted);
    var table = new Grid("r".repeat(titles.size()) + (outcomes ? "l" : ""));
    titles.addAll(outcomes ? List.of("outcome") : List.of());
    table.row(titles.toArray());
    for (Row row : rows) {
      var cells = new ArrayList<Object>(List.of(row.size));
      measures()
          .forEach(
              (name, measure) ->
                  cells.add(row.lacks(name) ? "" : Objects.toString(measure.apply(row.costs()))));
      if (outcomes) {
        cells.add(
            row.accepted == null
                ? row.report.ending().outcome()
                : row.accepted ? "accepted" : "rejected");
      }
      table.row(cells.toArray());
    }
    return table;
  }

  /** The figures that get a plot. */
  List<String> plotted() {
    Map<String, Function<Costs, @Nullable BigInteger>> measures = measures();
    return !measures.containsKey("space")
        ? List.of("beta")
        : List.of(measures.containsKey("program") ? "program" : "space", "time");
  }

  private String plots() {
    List<String> names = plotted();
    var columns = new ArrayList<List<String>>();
    for (String name : names) {
      columns.add(bars(name, series(measure(name))));
    }
    var table = new Grid("r" + "l".repeat(names.size()));
    List<Integer> sizes = rows.stream().filter(Row::halted).map(Row::size).toList();
    for (int i = 0; !sizes.isEmpty() && i <= sizes.size(); i++) {
      int line = i;
      table.row(
          Stream.concat(
                  Stream.of(i == 0 ? "size" : sizes.get(i - 1)),
                  columns.stream().map(column -> column.get(line)))
              .toArray());
    }
    return table.isEmpty() ? "" : "\n" + table.text(style);
  }

  /** A title, and a bar for each size. */
  private List<String> bars(String name, Map<Integer, BigInteger> series) {
    var bars = new Bars(series.values(), 2, style);
    return Stream.concat(Stream.of(bars.title(name)), series.values().stream().map(bars::of))
        .toList();
  }

  Map<String, Growth> growth() {
    var growth = new LinkedHashMap<String, Growth>();
    for (var measure : measures().entrySet()) {
      growth.put(measure.getKey(), Fit.of(series(measure.getValue())));
    }
    return growth;
  }

  private Grid fits() {
    var table = new Grid("ll").row("best fit", "");
    growth().forEach((name, growth) -> table.row("  " + name, growth));
    return table;
  }

  Fields fields() {
    List<Object> runs =
        rows.stream()
            .<Object>map(
                row -> {
                  var run =
                      new Fields()
                          .put("size", row.size)
                          .put("outcome", row.report.ending().outcome());
                  if (row.report.total() != null) {
                    run.put("total", Figures.total(row.costs(), row.report.extent()));
                  }
                  return (row.accepted == null ? run : run.put("accepted", row.accepted))
                      .putAll(Figures.of(row.costs(), row.report.extent()))
                      .map();
                })
            .toList();
    var fields = new Fields().put("runs", runs);
    growth().forEach((name, growth) -> fields.put(name + "_growth", growth.toString()));
    return fields.put("note", "a fit to these sizes, not a proof");
  }
}
