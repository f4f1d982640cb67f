package lam.view.scale;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.function.DoubleUnaryOperator;
import lam.view.style.Latex;

/** Costs against sizes, drawn in LaTeX's own picture environment, which needs no package. */
final class LatexPlot {
  /** The box of the curves, and the room for labels to its left and below it, in points. */
  private static final int WIDTH = 160;

  private static final int HEIGHT = 120;
  private static final int LEFT = 42;
  private static final int BELOW = 28;

  /** Beyond this ratio between the costs, the axis is logarithmic. */
  private static final double STEEP = Math.log(1000);

  private static final List<String> MARKS =
      List.of(
          "\\bullet", "\\circ", "\\times", "\\diamond", "+", "\\star", "\\triangleleft", "\\ast");

  /** The points between a curve's dots. The first is a solid line. */
  private static final List<Double> GAPS = List.of(0.3, 1.5, 3.0);

  private LatexPlot() {}

  /** Where a value lies between 0 and 1, given its logarithm; and the same for each label. */
  private record Axis(DoubleUnaryOperator share, List<Map.Entry<Double, String>> ticks) {
    /** From 0, in steps of 1, 2 or 5 times a power of ten. */
    static Axis linear(BigInteger most) {
      BigInteger step = BigInteger.ONE;
      for (int i = 0; step.multiply(BigInteger.valueOf(5)).compareTo(most) < 0; i++) {
        step = BigInteger.TEN.pow(i / 3).multiply(BigInteger.valueOf("125".charAt(i % 3) - '0'));
      }
      int steps = Math.max(1, most.add(step).subtract(BigInteger.ONE).divide(step).intValueExact());
      var ticks = new ArrayList<Map.Entry<Double, String>>();
      for (int i = 0; i <= steps; i++) {
        ticks.add(Map.entry((double) i / steps, label(step.multiply(BigInteger.valueOf(i)))));
      }
      double top = Fit.log(step) + Math.log(steps);
      return new Axis(log -> Math.exp(log - top), ticks);
    }

    static Axis logarithmic(double least, double most) {
      long low = (long) Math.floor(least / Math.log(10));
      long decades = Math.max(1, (long) Math.ceil(most / Math.log(10) - 1e-9) - low);
      long step = Math.ceilDiv(decades, 6);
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
      return digits.length() <= 6
          ? digits
          : first.stripTrailingZeros().toPlainString()
              + "{\\cdot}10^{"
              + (digits.length() - 1)
              + "}";
    }

    double of(BigInteger value) {
      return share.applyAsDouble(value.signum() == 0 ? Double.NEGATIVE_INFINITY : Fit.log(value));
    }
  }

  /** One plot, with a curve for each series. Some series must have a point. */
  static String of(String title, List<? extends SortedMap<Integer, BigInteger>> series) {
    List<BigInteger> costs =
        series.stream().map(Map::values).flatMap(Collection::stream).sorted().toList();
    List<Integer> sizes =
        series.stream().map(Map::keySet).flatMap(Collection::stream).distinct().sorted().toList();
    double least = Fit.log(costs.getFirst().max(BigInteger.ONE));
    double most = Fit.log(costs.getLast().max(BigInteger.ONE));
    boolean steep = most - least > STEEP;
    Axis y = steep ? Axis.logarithmic(least, most) : Axis.linear(costs.getLast());
    // Sizes that double are then evenly spaced, and a polynomial is a straight line.
    Axis x =
        steep && sizes.getFirst() > 0 && 4 * sizes.get(sizes.size() / 2) <= sizes.getLast()
            ? Axis.logarithmic(Math.log(sizes.getFirst()), Math.log(sizes.getLast()))
            : Axis.linear(BigInteger.valueOf(sizes.getLast()));
    var out = new StringBuilder("{\\setlength{\\unitlength}{1pt}\\scriptsize%\n");
    out.append(
        "\\begin{picture}" + at(LEFT + WIDTH + 14, BELOW + HEIGHT + 20) + at(-LEFT, -BELOW) + "\n");
    put(out, 0, 0, "\\line(1,0){" + WIDTH + "}");
    put(out, 0, 0, "\\line(0,1){" + HEIGHT + "}");
    put(out, WIDTH / 2.0, HEIGHT + 13, "\\makebox(0,0){\\small\\strut " + Latex.text(title) + "}");
    put(out, WIDTH / 2.0, -21, "\\makebox(0,0){\\small size}");
    for (var tick : x.ticks) {
      put(out, tick.getKey() * WIDTH, 0, "\\line(0,-1){3}");
      put(out, tick.getKey() * WIDTH, -6, "\\makebox(0,0)[t]{$" + tick.getValue() + "$}");
    }
    for (var tick : y.ticks) {
      put(out, 0, tick.getKey() * HEIGHT, "\\line(-1,0){3}");
      put(out, -5, tick.getKey() * HEIGHT, "\\makebox(0,0)[r]{$" + tick.getValue() + "$}");
    }
    for (int i = 0; i < series.size(); i++) {
      var points = new ArrayList<Point>();
      series
          .get(i)
          .forEach(
              (size, cost) ->
                  points.add(
                      new Point(x.of(BigInteger.valueOf(size)) * WIDTH, y.of(cost) * HEIGHT)));
      curve(out, points, i);
    }
    return out.append("\\end{picture}}").toString();
  }

  /** A line for each series, with a sample of its curve. */
  static String legend(List<String> labels) {
    var out = new StringBuilder("\\begin{tabular}{ll}\n");
    for (int i = 0; i < labels.size(); i++) {
      out.append("{\\setlength{\\unitlength}{1pt}\\scriptsize\\begin{picture}(24,6)\n");
      curve(out, List.of(new Point(0, 3), new Point(24, 3)), i);
      out.append("\\end{picture}} & \\small " + Latex.text(labels.get(i)) + " \\\\\n");
    }
    return out.append("\\end{tabular}").toString();
  }

  private record Point(double x, double y) {}

  private static void curve(StringBuilder out, List<Point> points, int number) {
    Point from = null;
    for (Point to : points) {
      double length = from == null ? 0 : Math.hypot(to.x - from.x, to.y - from.y);
      // TeX keeps each dot in memory, and marks that touch would only make a smear.
      if (from != null && length < 3 && !to.equals(points.getLast())) {
        continue;
      } else if (from != null) {
        out.append("\\qbezier[" + (1 + (int) (length / GAPS.get(number % GAPS.size()))) + "]");
        out.append(
            at(from.x, from.y)
                + at((from.x + to.x) / 2, (from.y + to.y) / 2)
                + at(to.x, to.y)
                + "\n");
      }
      put(out, to.x, to.y, "\\makebox(0,0){$" + MARKS.get(number % MARKS.size()) + "$}");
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
