package lam.types.graph;

import java.math.BigInteger;
import java.util.Collections;
import java.util.List;
import java.util.Map;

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

  /** The value for inputs of these sizes. */
  public Rational at(List<Integer> sizes) {
    long total = sizes.stream().mapToLong(size -> size).sum();
    int log = BigInteger.valueOf(total + 1).bitLength();
    Rational sum = Rational.ZERO;
    for (Map.Entry<List<Integer>, Rational> term : polynomial.terms().entrySet()) {
      Rational product = term.getValue();
      for (int variable : term.getKey()) {
        product = product.times(Rational.of(variable == LOG ? log : sizes.get(variable)));
      }
      sum = sum.plus(product);
    }
    return sum;
  }
}
