package lam.view.document;

import java.math.BigInteger;
import java.util.List;
import java.util.SortedMap;
import java.util.stream.Stream;

/**
 * Costs against the sizes of inputs. A terminal shows them as bars, and LaTeX as curves.
 *
 * @param sizes the sizes that get a row of bars
 * @param legend a label for each curve of a panel, or none if each panel has only one curve
 */
public record Plot(List<Integer> sizes, List<Panel> panels, List<String> legend) implements Part {
  /** Curves of one quantity, such as space, which are drawn to one scale. */
  public record Panel(String title, List<Curve> curves) {
    /** The costs and the ceilings of all the curves, in ascending order. */
    List<BigInteger> costs() {
      return curves.stream()
          .flatMap(curve -> Stream.of(curve.costs, curve.ceiling))
          .flatMap(figures -> figures.values().stream())
          .sorted()
          .toList();
    }

    boolean hasCeiling() {
      return curves.stream().anyMatch(curve -> !curve.ceiling.isEmpty());
    }
  }

  /**
   * The cost at each size that has one. The {@code heading} stands above the curve's bars.
   *
   * @param ceiling a proved bound at the same sizes, or an empty map if none is to be drawn
   */
  public record Curve(
      String heading,
      SortedMap<Integer, BigInteger> costs,
      SortedMap<Integer, BigInteger> ceiling) {}

  /** The natural logarithm, also of a number that is too large for a double. */
  public static double log(BigInteger number) {
    int shift = Math.max(0, number.bitLength() - Long.SIZE);
    return Math.log(number.shiftRight(shift).doubleValue()) + shift * Math.log(2);
  }
}
