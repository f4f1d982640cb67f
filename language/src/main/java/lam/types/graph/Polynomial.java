package lam.types.graph;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A polynomial with rational coefficients, over variables that are never negative. A monomial is
 * the sorted list of its variables, and the constant's monomial is the empty list.
 *
 * <p>The methods called {@code add} and {@code raiseTo} change the polynomial, so that a long sum
 * takes linear time. Only the code that made a polynomial may call them.
 *
 * @param <V> the variables
 */
public final class Polynomial<V extends Comparable<V>> {
  /** No coefficient here is 0. */
  private final Map<List<V>, Rational> terms = new LinkedHashMap<>(4);

  public static <V extends Comparable<V>> Polynomial<V> of(Rational constant) {
    return new Polynomial<V>().add(List.of(), constant);
  }

  public static <V extends Comparable<V>> Polynomial<V> variable(V variable) {
    return new Polynomial<V>().add(List.of(variable), Rational.ONE);
  }

  public Map<List<V>, Rational> terms() {
    return Collections.unmodifiableMap(terms);
  }

  public Rational coefficient(List<V> monomial) {
    return terms.getOrDefault(monomial, Rational.ZERO);
  }

  public Rational constant() {
    return coefficient(List.of());
  }

  public Polynomial<V> add(List<V> monomial, Rational coefficient) {
    Rational sum = coefficient(monomial).plus(coefficient);
    if (sum.signum() == 0) {
      terms.remove(monomial);
    } else {
      terms.put(monomial, sum);
    }
    return this;
  }

  /** Adds a multiple of another polynomial. */
  public Polynomial<V> add(Rational factor, Polynomial<V> other) {
    other.terms.forEach((monomial, coefficient) -> add(monomial, coefficient.times(factor)));
    return this;
  }

  public Polynomial<V> add(Polynomial<V> other) {
    return add(Rational.ONE, other);
  }

  /** Takes the larger coefficient of each monomial, which bounds both polynomials. */
  public Polynomial<V> raiseTo(Polynomial<V> other) {
    other.terms.forEach((monomial, value) -> terms.put(monomial, value.max(coefficient(monomial))));
    return this;
  }

  public Polynomial<V> times(Polynomial<V> other) {
    var product = new Polynomial<V>();
    for (Map.Entry<List<V>, Rational> left : terms.entrySet()) {
      for (Map.Entry<List<V>, Rational> right : other.terms.entrySet()) {
        var monomial = new ArrayList<>(left.getKey());
        monomial.addAll(right.getKey());
        Collections.sort(monomial);
        product.add(monomial, left.getValue().times(right.getValue()));
      }
    }
    return product;
  }

  /**
   * Whether no coefficient passes that of the other polynomial, which must have no negative one.
   * This polynomial is then at most the other for all values of the variables.
   */
  public boolean isAtMost(Polynomial<V> other) {
    for (Map.Entry<List<V>, Rational> term : terms.entrySet()) {
      if (term.getValue().compareTo(other.coefficient(term.getKey())) > 0) {
        return false;
      }
    }
    return true;
  }
}
