package lam.types.graph;

import java.math.BigInteger;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A bound on a cost: a polynomial in the sizes of the inputs, and in ℓ = ⌈log₂(n + 2)⌉, where n is
 * the sum of those sizes. The variable i is the size of input i.
 */
public record Formula(Polynomial<Integer> polynomial) {
  /** The variable that stands for ℓ. */
  public static final int LOG = Integer.MAX_VALUE;

  /** The growth of nᵈᵉᵍʳᵉᵉ · (log n)ˡᵒᵍˢ. */
  public record Order(int degree, int logs) implements Comparable<Order> {
    public static final Order CONSTANT = new Order(0, 0);
    public static final Order LINEAR = new Order(1, 0);

    public Order times(Order other) {
      return new Order(degree + other.degree, logs + other.logs);
    }

    public boolean isAtMost(Order other) {
      return compareTo(other) <= 0;
    }

    @Override
    public int compareTo(Order other) {
      return degree != other.degree
          ? Integer.compare(degree, other.degree)
          : Integer.compare(logs, other.logs);
    }
  }

  /** Two formulas of one order are compared at inputs of this size, where the slopes decide. */
  private static final int LARGE_INPUT = 1 << 20;

  public static Formula constant(BigInteger value) {
    return new Formula(Polynomial.of(Rational.of(value)));
  }

  /** Whether one bound is lower than another on large inputs. Any bound is lower than none. */
  public static boolean isLower(@Nullable Formula one, @Nullable Formula other) {
    if (one == null || other == null) {
      return one != null;
    }
    int order = one.order().compareTo(other.order());
    return order != 0
        ? order < 0
        : one.at(_ -> LARGE_INPUT).compareTo(other.at(_ -> LARGE_INPUT)) < 0;
  }

  public Order order() {
    Order largest = Order.CONSTANT;
    for (List<Integer> monomial : polynomial.terms().keySet()) {
      int logs = Collections.frequency(monomial, LOG);
      var order = new Order(monomial.size() - logs, logs);
      largest = order.isAtMost(largest) ? largest : order;
    }
    return largest;
  }

  /** Whether the formula is a constant plus a slope for each input. */
  public boolean isLinear() {
    return polynomial.terms().keySet().stream().allMatch(it -> it.size() < 2 && !it.contains(LOG));
  }

  public Rational slope(int input) {
    return polynomial.coefficient(List.of(input));
  }

  /** The largest cost that the bound allows on inputs of these sizes. */
  public BigInteger floorAt(List<Integer> sizes) {
    int log = BigInteger.valueOf(sizes.stream().mapToLong(size -> size).sum() + 1).bitLength();
    Rational value = at(variable -> variable == LOG ? log : sizes.get(variable));
    return value.numerator().divide(value.denominator());
  }

  private Rational at(IntUnaryOperator values) {
    Rational sum = Rational.ZERO;
    for (Map.Entry<List<Integer>, Rational> term : polynomial.terms().entrySet()) {
      Rational product = term.getValue();
      for (int variable : term.getKey()) {
        product = product.times(Rational.of(values.applyAsInt(variable)));
      }
      sum = sum.plus(product);
    }
    return sum;
  }
}
