package lam.view.document;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import lam.view.style.Latex;

/** Costs against sizes, drawn in LaTeX's own picture environment, which needs no package. */
final class LatexPlot {
  /** The box of the curves, and the room for labels to its left and below it, in points. */
  private static final int WIDTH = 160;

  private static final int HEIGHT = 120;
  private static final int LEFT = 42;
  private static final int BELOW = 28;

  /**
   * Beyond this ratio between the costs, the small ones would lie on the axis, so it is
   * logarithmic.
   */
  private static final double LOG_SCALE_RATIO = 1000;

  /** TeX keeps every dot in memory, and marks that are closer than this many points would smear. */
  private static final double NEAREST_MARKS = 3;

  /** More labels than these would overlap on an axis, and a longer one would not fit beside it. */
  private static final int MAX_INTERVALS = 5;

  private static final int MAX_LOG_INTERVALS = 6;
  private static final int MAX_LABEL_DIGITS = 6;

  private static final List<String> MARKS =
      List.of(
          "\\bullet", "\\circ", "\\times", "\\diamond", "+", "\\star", "\\triangleleft", "\\ast");

  /** The distance between the dots of each curve, in points. The first gives a solid line. */
  private static final List<Double> GAPS = List.of(0.3, 1.5, 3.0);

  /** A ceiling is a row of thick dots this many points apart, without marks. */
  private static final double CEILING_GAP = 4;

  private LatexPlot() {}

  /**
   * An axis, on which positions run from 0 to 1.
   *
   * @param position maps the logarithm of a value to its position, since the value may not fit a
   *     double
   * @param ticks the position and the text of each label
   */
  private record Axis(DoubleUnaryOperator position, List<Map.Entry<Double, String>> ticks) {
    /** An axis from 0, in steps of 1, 2 or 5 times a power of ten. */
    static Axis linear(BigInteger most) {
      BigInteger step = BigInteger.ONE;
      for (int i = 0; step.multiply(BigInteger.valueOf(MAX_INTERVALS)).compareTo(most) < 0; i++) {
        step = BigInteger.TEN.pow(i / 3).multiply(BigInteger.valueOf("125".charAt(i % 3) - '0'));
      }
      int steps = Math.max(1, most.add(step).subtract(BigInteger.ONE).divide(step).intValueExact());
      var ticks = new ArrayList<Map.Entry<Double, String>>();
      for (int i = 0; i <= steps; i++) {
        ticks.add(Map.entry((double) i / steps, label(step.multiply(BigInteger.valueOf(i)))));
      }
      double top = Plot.log(step) + Math.log(steps);
      return new Axis(log -> Math.exp(log - top), ticks);
    }

    static Axis logarithmic(double least, double most) {
      long low = (long) Math.floor(least / Math.log(10));
      long decades = Math.max(1, (long) Math.ceil(most / Math.log(10) - 1e-9) - low);
      long step = Math.ceilDiv(decades, MAX_LOG_INTERVALS);
      long span = Math.ceilDiv(decades, step) * step;
      var ticks = new ArrayList<Map.Entry<Double, String>>();
      for (long i = 0; i <= span; i += step) {
        ticks.add(Map.entry((double) i / span, "10^{" + (low + i) + "}"));
      }
      return new Axis(log -> Math.max(0, (log / Math.log(10) - low) / span), ticks);
    }

    private static String label(BigInteger number) {
      String digits = number.toString();
      BigDecimal first = new BigDecimal(number).movePointLeft(digits.length() - 1);
      return digits.length() <= MAX_LABEL_DIGITS
          ? digits
          : first.stripTrailingZeros().toPlainString()
              + "{\\cdot}10^{"
              + (digits.length() - 1)
              + "}";
    }

    double of(BigInteger value) {
      return position.applyAsDouble(
          value.signum() == 0 ? Double.NEGATIVE_INFINITY : Plot.log(value));
    }
  }

  /** The panels side by side, and then the legend if there is one. */
  static List<String> of(Plot plot) {
    String panels = plot.panels().stream().map(LatexPlot::panel).collect(Collectors.joining());
    boolean hasCeiling = plot.panels().stream().anyMatch(Plot.Panel::hasCeiling);
    return plot.legend().isEmpty() && !hasCeiling
        ? List.of(panels)
        : List.of(panels, legend(plot.legend(), hasCeiling));
  }

  private static String panel(Plot.Panel panel) {
    List<BigInteger> costs = panel.costs();
    List<Integer> sizes =
        panel.curves().stream()
            .flatMap(it -> it.costs().keySet().stream())
            .distinct()
            .sorted()
            .toList();
    double least = Plot.log(costs.getFirst().max(BigInteger.ONE));
    double most = Plot.log(costs.getLast().max(BigInteger.ONE));
    boolean logScale = most - least > Math.log(LOG_SCALE_RATIO);
    Axis y = logScale ? Axis.logarithmic(least, most) : Axis.linear(costs.getLast());
    // If the sizes grow geometrically, a log-log plot spaces them evenly and shows a polynomial as
    // a straight line.
    Axis x =
        logScale && sizes.getFirst() > 0 && 4 * sizes.get(sizes.size() / 2) <= sizes.getLast()
            ? Axis.logarithmic(Math.log(sizes.getFirst()), Math.log(sizes.getLast()))
            : Axis.linear(BigInteger.valueOf(sizes.getLast()));
    var out = new StringBuilder("{\\setlength{\\unitlength}{1pt}\\scriptsize%\n");
    out.append(
        "\\begin{picture}" + at(LEFT + WIDTH + 14, BELOW + HEIGHT + 20) + at(-LEFT, -BELOW) + "\n");
    put(out, 0, 0, "\\line(1,0){" + WIDTH + "}");
    put(out, 0, 0, "\\line(0,1){" + HEIGHT + "}");
    put(
        out,
        WIDTH / 2.0,
        HEIGHT + 13,
        "\\makebox(0,0){\\small\\strut " + Latex.text(panel.title()) + "}");
    put(out, WIDTH / 2.0, -21, "\\makebox(0,0){\\small size}");
    for (var tick : x.ticks) {
      put(out, tick.getKey() * WIDTH, 0, "\\line(0,-1){3}");
      put(out, tick.getKey() * WIDTH, -6, "\\makebox(0,0)[t]{$" + tick.getValue() + "$}");
    }
    for (var tick : y.ticks) {
      put(out, 0, tick.getKey() * HEIGHT, "\\line(-1,0){3}");
      put(out, -5, tick.getKey() * HEIGHT, "\\makebox(0,0)[r]{$" + tick.getValue() + "$}");
    }
    for (int i = 0; i < panel.curves().size(); i++) {
      curve(out, points(panel.curves().get(i).costs(), x, y), i);
      ceiling(out, points(panel.curves().get(i).ceiling(), x, y));
    }
    return out.append("\\end{picture}}").toString();
  }

  private static List<Point> points(Map<Integer, BigInteger> costs, Axis x, Axis y) {
    var points = new ArrayList<Point>();
    costs.forEach(
        (size, cost) ->
            points.add(new Point(x.of(BigInteger.valueOf(size)) * WIDTH, y.of(cost) * HEIGHT)));
    return points;
  }

  /** A line for each curve, with a sample of its dots and marks. */
  private static String legend(List<String> labels, boolean hasCeiling) {
    var out = new StringBuilder("\\begin{tabular}{ll}\n");
    List<Point> sample = List.of(new Point(0, 3), new Point(24, 3));
    for (int i = 0; i < labels.size(); i++) {
      int number = i;
      entry(out, labels.get(i), () -> curve(out, sample, number));
    }
    if (hasCeiling) {
      entry(out, "the proved bound", () -> ceiling(out, sample));
    }
    return out.append("\\end{tabular}").toString();
  }

  private static void entry(StringBuilder out, String label, Runnable sample) {
    out.append("{\\setlength{\\unitlength}{1pt}\\scriptsize\\begin{picture}(24,6)\n");
    sample.run();
    out.append("\\end{picture}} & \\small " + Latex.text(label) + " \\\\\n");
  }

  private record Point(double x, double y) {}

  private static void curve(StringBuilder out, List<Point> points, int number) {
    line(out, points, GAPS.get(number % GAPS.size()), MARKS.get(number % MARKS.size()));
  }

  private static void ceiling(StringBuilder out, List<Point> points) {
    out.append(points.isEmpty() ? "" : "\\linethickness{1.3pt}\n");
    line(out, points, CEILING_GAP, "");
    out.append(points.isEmpty() ? "" : "\\thinlines\n");
  }

  private static void line(StringBuilder out, List<Point> points, double gap, String mark) {
    Point from = null;
    for (Point to : points) {
      double length = from == null ? 0 : Math.hypot(to.x - from.x, to.y - from.y);
      if (from != null && length < NEAREST_MARKS && !to.equals(points.getLast())) {
        continue;
      } else if (from != null) {
        out.append("\\qbezier[" + (1 + (int) (length / gap)) + "]");
        out.append(
            at(from.x, from.y)
                + at((from.x + to.x) / 2, (from.y + to.y) / 2)
                + at(to.x, to.y)
                + "\n");
      }
      if (!mark.isEmpty()) {
        put(out, to.x, to.y, "\\makebox(0,0){$" + mark + "$}");
      }
      from = to;
    }
  }

  private static void put(StringBuilder out, double x, double y, String what) {
    out.append("\\put" + at(x, y) + "{" + what + "}\n");
  }

  private static String at(double x, double y) {
    return "(" + Math.round(x * 10) / 10.0 + "," + Math.round(y * 10) / 10.0 + ")";
  }
}
