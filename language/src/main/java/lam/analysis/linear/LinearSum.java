package lam.analysis.linear;

import java.util.Arrays;
import java.util.function.IntFunction;
import lam.types.graph.Rational;

/** A linear combination of numbered unknowns, which is built up term by term. */
public final class LinearSum {
  private int[] unknowns = new int[2];
  private Rational[] factors = new Rational[2];
  private int size;

  public static LinearSum of(int unknown) {
    return new LinearSum().plus(unknown, Rational.ONE);
  }

  public LinearSum plus(int unknown, Rational factor) {
    if (size == unknowns.length) {
      unknowns = Arrays.copyOf(unknowns, 2 * size);
      factors = Arrays.copyOf(factors, 2 * size);
    }
    unknowns[size] = unknown;
    factors[size++] = factor;
    return this;
  }

  /** A copy, in which each unknown's number is so much higher. */
  public LinearSum shifted(int offset) {
    var copy = new LinearSum();
    for (int i = 0; i < size; i++) {
      copy.plus(unknowns[i] + offset, factors[i]);
    }
    return copy;
  }

  public int size() {
    return size;
  }

  public int unknown(int term) {
    return unknowns[term];
  }

  public Rational factor(int term) {
    return factors[term];
  }

  public Rational at(IntFunction<Rational> values) {
    Rational sum = Rational.ZERO;
    for (int i = 0; i < size; i++) {
      Rational value = values.apply(unknowns[i]);
      sum = value.signum() == 0 ? sum : sum.plus(factors[i].times(value));
    }
    return sum;
  }
}
