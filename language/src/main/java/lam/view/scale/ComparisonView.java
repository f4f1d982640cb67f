package lam.view.scale;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import lam.view.Fields;
import lam.view.Style;
import lam.view.Table;

/** The costs of one program by name and by value. Either may have stopped at a smaller size. */
public record ComparisonView(ScaleView byName, ScaleView byValue, Style style) {
  public String render() {
    return switch (style.format()) {
      case JSON ->
          new Fields().put("by_name", byName.fields()).put("by_value", byValue.fields()).json(style)
              + "\n";
      case CSV -> csv();
      case LATEX -> ScaleView.latex(table(), fits());
      case TEXT ->
          table().text(style) + plots() + "\n" + fits().text(style) + byName.caveat() + handOver();
    };
  }

  private String handOver() {
    boolean goesOn = byValue.rows().getFirst().report().total() != null;
    return goesOn ? "By value, the work after the value is reached is done by name.\n" : "";
  }

  private List<Integer> sizes() {
    ScaleView longer = byName.rows().size() < byValue.rows().size() ? byValue : byName;
    return longer.rows().stream().map(ScaleView.Row::size).toList();
  }

  private Table table() {
    Set<String> measures = byName.measures().keySet();
    var titles = new ArrayList<String>(List.of(""));
    var orders = new ArrayList<String>(List.of("size"));
    for (String measure : measures) {
      titles.addAll(List.of(measure, measure));
      orders.addAll(List.of("by name", "by value"));
    }
    var table = new Table("r".repeat(titles.size())).row(titles.toArray()).row(orders.toArray());
    List<Integer> sizes = sizes();
    for (int i = 0; i < sizes.size(); i++) {
      var cells = new ArrayList<Object>(List.of(sizes.get(i)));
      for (String measure : measures) {
        cells.addAll(List.of(cell(byName, i, measure), cell(byValue, i, measure)));
      }
      table.row(cells.toArray());
    }
    return table;
  }

  /** A run that did not halt has its outcome, where a figure would invite a false comparison. */
  private static Object cell(ScaleView view, int number, String measure) {
    if (number >= view.rows().size()) {
      return "";
    }
    ScaleView.Row row = view.rows().get(number);
    return row.halted()
        ? Objects.toString(view.measure(measure).apply(row.costs()))
        : row.report().ending().outcome();
  }

  /** Both machines' bars have one scale. */
  private String plots() {
    Map<Integer, BigInteger> name = byName.series(byName.measure("space"));
    Map<Integer, BigInteger> value = byValue.series(byValue.measure("space"));
    List<BigInteger> all = Stream.concat(name.values().stream(), value.values().stream()).toList();
    var bars = new Bars(all, style);
    var table =
        new Table("rll").row("size", bars.title("space by name"), bars.title("space by value"));
    for (int size : sizes()) {
      table.row(size, bars.of(name.get(size)), bars.of(value.get(size)));
    }
    return all.isEmpty() ? "" : "\n" + table.text(style);
  }

  private Table fits() {
    var table = new Table("lll").row("best fit", "by name", "by value");
    Map<String, Growth> other = byValue.growth();
    byName
        .growth()
        .forEach(
            (measure, growth) ->
                table.row("  " + measure, growth, Objects.requireNonNull(other.get(measure))));
    return table;
  }

  /** A row for each run. */
  private String csv() {
    List<String> titles = byName.table().rows().getFirst();
    var table = new Table("l".repeat(titles.size() + 1)).row(after("machine", titles));
    byName.table().rows().stream().skip(1).forEach(row -> table.row(after("space-kam", row)));
    byValue.table().rows().stream().skip(1).forEach(row -> table.row(after("by-value", row)));
    return table.csv();
  }

  private static Object[] after(String first, List<String> rest) {
    return Stream.concat(Stream.of(first), rest.stream()).toArray();
  }
}
