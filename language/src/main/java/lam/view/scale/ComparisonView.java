package lam.view.scale;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import lam.cost.MachineKind;
import lam.term.Keyword;
import lam.view.document.Document;
import lam.view.document.Fields;
import lam.view.document.Grid;
import lam.view.document.Part;
import lam.view.document.Plot;
import lam.view.document.View;
import lam.view.style.Style;
import org.jspecify.annotations.Nullable;

/**
 * The costs of several programs, or of one program on several machines. Each series may have
 * stopped at a different size.
 *
 * @param byOrder whether the series are those of {@code --compare}: one program, in several orders
 *     of evaluation
 */
public record ComparisonView(List<Series> series, boolean byOrder, Style style) implements View {
  /**
   * One program on one machine. The label names whichever of the two differs between the series.
   */
  public record Series(String program, MachineKind machine, String label, ScaleView view) {
    private boolean has(Quantity quantity) {
      return view.quantities().contains(quantity);
    }
  }

  /** A longer label would make the table too wide, so letters then head the columns. */
  private static final int LONGEST_LABEL = 12;

  @Override
  public Document document() {
    var fits = new Grid("l".repeat(1 + series.size())).row("best fit", headings());
    for (Quantity quantity : quantities()) {
      fits.row("  " + quantity, each(it -> it.has(quantity) ? it.view.fit(quantity) : ""));
    }
    var bounds = new Grid("l".repeat(1 + series.size()));
    for (Quantity quantity : bounded()) {
      if (bounds.isEmpty()) {
        bounds.row("proved", headings());
      }
      bounds.row("  " + quantity, each(it -> it.view.proved().cell(quantity, style)));
    }
    Part scope =
        series.stream()
            .filter(it -> !it.view.bounded().isEmpty())
            .findFirst()
            .map(it -> Part.note(it.view.scope()))
            .orElse(null);
    return new Document()
        .add(key())
        .add(table())
        .add(plot())
        .add(fits, Part.note(first().caveat() + whoDoesTheRest()))
        .add(bounds, scope)
        .data(this::rowPerRun);
  }

  /** The quantities that have a proved bound in any series. */
  private List<Quantity> bounded() {
    return series.stream().flatMap(it -> it.view.bounded().stream()).distinct().sorted().toList();
  }

  private ScaleView first() {
    return series.getFirst().view;
  }

  /** The quantities of all series together. By need there is no time. */
  private List<Quantity> quantities() {
    return series.stream()
        .flatMap(it -> it.view.quantities().stream())
        .distinct()
        .sorted()
        .toList();
  }

  /** The quantities that get a plot, which all series must have. */
  private List<Quantity> plotted() {
    return series.stream()
        .filter(it -> !it.has(Quantity.TIME))
        .findFirst()
        .map(Series::view)
        .orElse(first())
        .plotted();
  }

  private <T> List<T> each(Function<Series, T> part) {
    return series.stream().map(part).toList();
  }

  private List<String> headings() {
    return series.stream().allMatch(it -> it.label.length() <= LONGEST_LABEL)
        ? each(Series::label)
        : IntStream.range(0, series.size())
            .mapToObj(i -> 'A' + i <= 'Z' ? Character.toString('A' + i) : "#" + (i + 1))
            .toList();
  }

  /** Says which series each letter stands for. It is empty if the labels head the columns. */
  private Grid key() {
    var key = new Grid("ll");
    List<String> headings = headings();
    for (int i = 0; i < series.size() && !headings.equals(each(Series::label)); i++) {
      key.row(headings.get(i), series.get(i).label);
    }
    return key;
  }

  /**
   * A total on another machine includes work of the Space KAM, which a comparison must disclose.
   */
  private String whoDoesTheRest() {
    return series.stream()
        .filter(
            it ->
                it.machine != MachineKind.SPACE_KAM
                    && !it.machine.isByNeed()
                    && it.view.hasTotals())
        .map(
            it ->
                it.machine.isByValue()
                    ? "\nBy value, the work after the value is reached is done by name."
                    : "\nThe Space KAM does the work after the first abstraction is reached.")
        .distinct()
        .collect(Collectors.joining());
  }

  /** The sizes of the series that got furthest. Those of the others are a prefix of these. */
  private List<Integer> sizes() {
    List<ScaleView.Row> longest =
        Collections.max(each(it -> it.view.rows()), Comparator.comparingInt(List::size));
    return longest.stream().map(ScaleView.Row::size).toList();
  }

  private Grid table() {
    var titles = new ArrayList<Quantity>();
    var headings = new ArrayList<String>();
    for (Quantity quantity : quantities()) {
      for (int i = 0; i < series.size(); i++) {
        if (series.get(i).has(quantity)) {
          titles.add(quantity);
          headings.add(headings().get(i));
        }
      }
    }
    var table = new Grid("r".repeat(1 + titles.size())).row("", titles).row("size", headings);
    List<Integer> sizes = sizes();
    for (int i = 0; i < sizes.size(); i++) {
      var cells = new ArrayList<Object>();
      for (Quantity quantity : quantities()) {
        for (Series one : series.stream().filter(it -> it.has(quantity)).toList()) {
          cells.add(i < one.view.rows().size() ? cell(one.view.rows().get(i), quantity) : "");
        }
      }
      table.row(sizes.get(i), cells);
    }
    return table;
  }

  /** A run that did not halt shows its outcome, since a figure would invite a false comparison. */
  private static Object cell(ScaleView.Row row, Quantity quantity) {
    return row.halted() ? quantity.in(row.costs()) : row.outcome();
  }

  private @Nullable Plot plot() {
    var panels = new ArrayList<Plot.Panel>();
    for (Quantity quantity : plotted()) {
      var curves = new ArrayList<Plot.Curve>();
      for (int i = 0; i < series.size(); i++) {
        String heading = quantity + (byOrder ? " " : ": ") + headings().get(i);
        curves.add(series.get(i).view.curve(heading, quantity));
      }
      panels.add(new Plot.Panel(quantity.toString(), curves));
    }
    boolean anyHalted =
        series.stream().anyMatch(it -> it.view.rows().stream().anyMatch(ScaleView.Row::halted));
    return anyHalted ? new Plot(sizes(), panels, each(Series::label)) : null;
  }

  /** The data in long form. It has a column for the source only if there are several programs. */
  private Grid rowPerRun() {
    boolean sources = Set.copyOf(each(Series::program)).size() > 1;
    var table = new Grid("");
    table.row(
        sources ? "source" : List.of(),
        "machine",
        "size",
        quantities(),
        "outcome",
        ProvedBounds.columns(bounded()));
    for (Series one : series) {
      Object source = sources ? one.program : List.of();
      for (ScaleView.Row row : one.view.rows()) {
        table.row(
            source,
            Keyword.of(one.machine),
            row.size(),
            one.view.cells(row, quantities()),
            row.outcome(),
            one.view.proved().cells(bounded(), row.size()));
      }
    }
    return table;
  }

  @Override
  public Fields fields() {
    if (!byOrder) {
      return new Fields().putEach("series", series, ComparisonView::fields);
    }
    var orders = new Fields();
    series.forEach(it -> orders.put(it.machine.order().replace(' ', '_'), it.view.fields()));
    return orders;
  }

  private static Fields fields(Series one) {
    return new Fields()
        .put("source", one.program)
        .put("machine", Keyword.of(one.machine))
        .putAll(one.view.fields().map());
  }
}
