package lam.view.document;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import lam.view.style.Style;

/**
 * Draws a plot for a terminal: a row for each size, and a column of bars for each curve. A stroke
 * after a bar marks its ceiling.
 */
final class Bars {
  /** The length of the longest bar. Two such columns fit a terminal; more columns are narrower. */
  private static final int LONGEST = 30;

  /**
   * Beyond this ratio between the costs, most bars would look alike, so the scale is logarithmic.
   */
  private static final double LOG_SCALE_RATIO = 10_000;

  private Bars() {}

  static Grid of(Plot plot, Style style) {
    // A comparison spends the terminal's width on its curves, and has no room for a second panel.
    List<Plot.Panel> panels = plot.legend().isEmpty() ? plot.panels() : plot.panels().subList(0, 1);
    int columns = panels.stream().mapToInt(panel -> panel.curves().size()).sum();
    int length = Math.clamp(2 * LONGEST / columns, LONGEST / 3, LONGEST);
    var headings = new ArrayList<String>();
    var bars = new ArrayList<Map<Integer, String>>();
    for (Plot.Panel panel : panels) {
      double top = log(panel.costs().getLast());
      boolean logScale = top - log(panel.costs().getFirst()) > Math.log(LOG_SCALE_RATIO);
      ToIntFunction<BigInteger> blocks =
          cost -> {
            double share = logScale ? log(cost) / top : Math.exp(log(cost) - top);
            return Math.max(1, (int) Math.round(length * share));
          };
      for (Plot.Curve curve : panel.curves()) {
        var column = new HashMap<Integer, String>();
        for (var point : curve.costs().entrySet()) {
          int filled = blocks.applyAsInt(point.getValue());
          BigInteger ceiling = curve.ceiling().get(point.getKey());
          String room =
              ceiling == null ? "" : " ".repeat(blocks.applyAsInt(ceiling) - filled) + "|";
          column.put(point.getKey(), (style.ascii() ? "#" : "█").repeat(filled) + room);
        }
        headings.add(curve.heading() + (logScale ? " (log scale)" : ""));
        bars.add(column);
      }
    }
    var table = new Grid("r" + "l".repeat(columns)).row("size", headings);
    for (int size : plot.sizes()) {
      table.row(size, bars.stream().map(column -> column.getOrDefault(size, "")).toList());
    }
    if (panels.stream().anyMatch(Plot.Panel::hasCeiling)) {
      table.row("|", "the proved bound");
    }
    return table;
  }

  private static double log(BigInteger cost) {
    return Plot.log(cost.max(BigInteger.ONE));
  }
}
