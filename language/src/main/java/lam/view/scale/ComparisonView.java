package lam.view.scale;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lam.cost.MachineKind;
import lam.term.Keyword;
import lam.view.document.Fields;
import lam.view.document.Grid;
import lam.view.style.Style;

/**
 * The costs of several programs, or on several machines. Each may have stopped at another size.
 *
 * @param byOrder whether these are the runs of {@code --compare} on one program, by name and value
 */
public record ComparisonView(List<Series> series, boolean byOrder, Style style) {
  /** One program on one machine. The label has as much of those as tells it from the others. */
  public record Series(String program, MachineKind machine, String label, ScaleView view) {}

  /** Longer labels would make the table too wide, so letters stand for them. */
  private static final int LONGEST_LABEL = 12;

  public String render() {
    return switch (style.format()) {
      case JSON -> fields().json(style) + "\n";
      case CSV -> csv();
      case LATEX ->
          ScaleView.latex(List.of(key(), table(), fits()), each(Series::view), each(Series::label));
      case TEXT ->
          (key().isEmpty() ? "" : key().text(style) + "\n")
              + table().text(style)
              + plots()
              + "\n"
              + fits().text(style)
              + first().caveat()
              + handOver();
    };
  }

  private ScaleView first() {
    return series.getFirst().view;
  }

  /** What the columns are called. */
  private List<String> heads() {
    return series.stream().allMatch(it -> it.label.length() <= LONGEST_LABEL)
        ? each(Series::label)
        : IntStream.range(0, series.size())
            .mapToObj(i -> i < 26 ? Character.toString('A' + i) : "#" + (i + 1))
            .toList();
  }

  private Grid key() {
    var key = new Grid("ll");
    List<String> heads = heads();
    for (int i = 0; i < series.size() && !heads.equals(each(Series::label)); i++) {
      key.row(heads.get(i), series.get(i).label);
    }
    return key;
  }

  private <T> List<T> each(Function<Series, T> part) {
    return series.stream().map(part).toList();
  }

  private Fields fields() {
    if (byOrder) {
      return new Fields()
          .put("by_name", first().fields())
          .put("by_value", series.getLast().view.fields());
    }
    return new Fields()
        .put(
            "series",
            each(
                it ->
                    new Fields()
                        .put("source", it.program)
                        .put("machine", Keyword.of(it.machine))
                        .putAll(it.view.fields().map())
                        .map()));
  }

  private String handOver() {
    return series.stream()
        .filter(it -> it.machine != MachineKind.SPACE_KAM)
        .filter(it -> it.view.rows().getFirst().report().total() != null)
        .map(
            it ->
                it.machine.isByValue()
                    ? "By value, the work after the value is reached is done by name.\n"
                    : "The Space KAM does the work after the first abstraction is reached.\n")
        .distinct()
        .collect(Collectors.joining());
  }

  private List<Integer> sizes() {
    return each(it -> it.view.rows()).stream()
        .max(Comparator.comparingInt(List::size))
        .orElseThrow()
        .stream()
        .map(ScaleView.Row::size)
        .toList();
  }

  private Grid table() {
    Set<String> measures = first().measures().keySet();
    var titles = new ArrayList<String>(List.of(""));
    var labels = new ArrayList<String>(List.of("size"));
    for (String measure : measures) {
      titles.addAll(each(_ -> measure));
      labels.addAll(heads());
    }
    var table = new Grid("r".repeat(titles.size())).row(titles.toArray()).row(labels.toArray());
    List<Integer> sizes = sizes();
    for (int i = 0; i < sizes.size(); i++) {
      var cells = new ArrayList<Object>(List.of(sizes.get(i)));
      for (String measure : measures) {
        for (Series one : series) {
          cells.add(cell(one.view, i, measure));
        }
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

  /** All the bars have one scale. */
  private String plots() {
    String measure = first().plotted().getFirst();
    List<TreeMap<Integer, BigInteger>> costs = each(it -> it.view.series(it.view.measure(measure)));
    List<BigInteger> all = costs.stream().flatMap(it -> it.values().stream()).toList();
    var bars = new Bars(all, series.size(), style);
    var table = new Grid("r" + "l".repeat(series.size()));
    table.row(
        after(
            "size",
            heads().stream()
                .map(it -> bars.title(measure + (byOrder ? " " : ": ") + it))
                .toList()));
    for (int size : sizes()) {
      table.row(after(size, costs.stream().map(it -> bars.of(it.get(size))).toList()));
    }
    return all.isEmpty() ? "" : "\n" + table.text(style);
  }

  private Grid fits() {
    var table = new Grid("l".repeat(1 + series.size())).row(after("best fit", heads()));
    List<Map<String, Growth>> growth = each(it -> it.view.growth());
    for (String measure : first().measures().keySet()) {
      table.row(
          after(
              "  " + measure, growth.stream().map(it -> String.valueOf(it.get(measure))).toList()));
    }
    return table;
  }

  /** A row for each run. Only several programs need a column for their names. */
  private String csv() {
    int skipped = each(Series::program).stream().distinct().count() > 1 ? 0 : 1;
    var rows = new ArrayList<Stream<String>>();
    List<String> titles = first().table().rows().getFirst();
    rows.add(Stream.concat(Stream.of("source", "machine"), titles.stream()));
    for (Series one : series) {
      one.view.table().rows().stream()
          .skip(1)
          .forEach(
              row ->
                  rows.add(
                      Stream.concat(
                          Stream.of(one.program, Keyword.of(one.machine)), row.stream())));
    }
    var table = new Grid("l".repeat(titles.size() + 2 - skipped));
    rows.forEach(row -> table.row(row.skip(skipped).toArray()));
    return table.csv();
  }

  private static Object[] after(Object first, List<String> rest) {
    return Stream.concat(Stream.of(first), rest.stream()).toArray();
  }
}
