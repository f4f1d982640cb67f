package lam.view.scale;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import lam.view.document.Plot;

/**
 * Finds the growth that fits some costs best.
 *
 * <p>Exact costs are often exact polynomials, which divided differences find whatever their lower
 * terms. Otherwise each rate f is tried as a + b·f(n), by least squares.
 */
public final class Fit {
  /** The least number of points for a fit. Fewer would fit any rate of growth. */
  public static final int LEAST_POINTS = 4;

  /** The share of the costs' spread that a fit may leave unexplained. */
  private static final double TOLERANCE = 0.08;

  /** A logarithmic cost is usually a staircase, which leaves much more unexplained. */
  private static final double TOLERANCE_OF_LOG = 0.4;

  /**
   * The largest relative error at a point of the later half. Least squares alone would attend only
   * to the last point.
   */
  private static final double TOLERANCE_OF_POINT = 0.25;

  private static final List<Growth> POLYNOMIALS =
      List.of(Growth.CONSTANT, Growth.LINEAR, Growth.QUADRATIC, Growth.CUBIC);

  /** Higher degrees are tried only to tell them from an exponential. */
  private static final int MAX_DEGREE = 8;

  /**
   * A flat end counts as constant only if it spans this ratio of sizes, since a logarithm has flat
   * steps too.
   */
  private static final long FLAT_SPAN = 4;

  private Fit() {}

  /** {@code costs} has the cost for each size. */
  public static Growth of(SortedMap<Integer, BigInteger> costs) {
    // Size 0 has no logarithm, and is a special case of most programs.
    List<Integer> n = List.copyOf(costs.tailMap(1).keySet());
    List<BigInteger> y = List.copyOf(costs.tailMap(1).values());
    if (n.size() < LEAST_POINTS) {
      return n.size() > 1 && Set.copyOf(y).size() == 1 ? Growth.CONSTANT : Growth.UNCLEAR;
    }
    // The later points decide: small inputs are often irregular.
    int half = n.size() / 2;
    if (Collections.max(y.subList(half, y.size())).compareTo(Collections.max(y.subList(0, half)))
            <= 0
        || (isPolynomial(n, y, 0, Math.max(3, n.size() - half))
            && (n.getLast() >= FLAT_SPAN * n.get(Math.min(half, n.size() - 3))))) {
      return Growth.CONSTANT;
    }
    for (int degree = 1; degree + 2 <= n.size() && degree <= MAX_DEGREE; degree++) {
      if (isPolynomial(n, y, degree, Math.max(degree + 2, n.size() - half))
          && !isPolynomial(n, y, 0, 2)) {
        return degree < POLYNOMIALS.size() ? POLYNOMIALS.get(degree) : Growth.UNCLEAR;
      }
    }
    // The first quarter of the points is left out, unless the costs are a staircase, which needs
    // all its steps.
    int from =
        Set.copyOf(y).size() < y.size() ? 0 : Math.min(n.size() / 4, n.size() - LEAST_POINTS);
    return approximate(
        n.stream().skip(from).mapToDouble(Integer::doubleValue).toArray(),
        y.stream().skip(from).mapToDouble(cost -> Plot.log(cost.max(BigInteger.ONE))).toArray());
  }

  /** Whether the last {@code points} points lie exactly on a polynomial of at most this degree. */
  private static boolean isPolynomial(List<Integer> n, List<BigInteger> y, int degree, int points) {
    for (int first = n.size() - points; first + degree + 1 < n.size(); first++) {
      // The divided difference of these points, as a fraction, must be 0.
      BigInteger numerator = BigInteger.ZERO;
      BigInteger denominator = BigInteger.ONE;
      for (int i = first; i <= first + degree + 1; i++) {
        BigInteger product = BigInteger.ONE;
        for (int j = first; j <= first + degree + 1; j++) {
          product = i == j ? product : product.multiply(BigInteger.valueOf(n.get(i) - n.get(j)));
        }
        numerator = numerator.multiply(product).add(y.get(i).multiply(denominator));
        denominator = denominator.multiply(product);
      }
      if (numerator.signum() != 0) {
        return false;
      }
    }
    return true;
  }

  private static Growth approximate(double[] n, double[] logY) {
    if (isExponential(n, logY)) {
      return Growth.EXPONENTIAL;
    }
    var rates = new EnumMap<Growth, DoubleUnaryOperator>(Growth.class);
    rates.put(Growth.LOG, Math::log);
    rates.put(Growth.LINEAR, x -> x);
    rates.put(Growth.N_LOG_N, x -> x * Math.log(x));
    rates.put(Growth.QUADRATIC, x -> x * x);
    rates.put(Growth.CUBIC, x -> x * x * x);
    rates.put(Growth.UNCLEAR, x -> x * x * x * x);
    double[] y =
        Arrays.stream(logY).map(value -> Math.exp(value - logY[logY.length - 1])).toArray();
    Function<Growth, Regression> line =
        growth ->
            Regression.through(
                Arrays.stream(n).map(Objects.requireNonNull(rates.get(growth))).toArray(), y);
    Growth best =
        Collections.min(
            rates.keySet(), Comparator.comparingDouble(rate -> line.apply(rate).misfit()));
    Regression fit = line.apply(best);
    return fit.misfit() <= (best == Growth.LOG ? TOLERANCE_OF_LOG : TOLERANCE)
            && fit.lateError() <= TOLERANCE_OF_POINT
        ? best
        : Growth.UNCLEAR;
  }

  /**
   * Whether the costs grow exponentially: their logarithm is linear in n, that fits better than any
   * power of n, and at the end they rise faster than a quadratic.
   */
  private static boolean isExponential(double[] n, double[] logY) {
    int from = Math.max(0, Math.min(n.length / 2, n.length - 3));
    double[] x = Arrays.copyOfRange(n, from, n.length);
    double[] y = Arrays.copyOfRange(logY, from, n.length);
    double line = Regression.through(x, y).misfit();
    double power = Regression.through(Arrays.stream(x).map(Math::log).toArray(), y).misfit();
    double degree =
        (y[y.length - 1] - y[y.length - 2]) / Math.log(x[x.length - 1] / x[x.length - 2]);
    return line < TOLERANCE && line < power && degree > 2;
  }
}
