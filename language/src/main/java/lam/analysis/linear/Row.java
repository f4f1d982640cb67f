package lam.analysis.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import lam.types.graph.Rational;
import org.jspecify.annotations.Nullable;

/**
 * An inequality with integer coefficients: Σ coefficient · unknown ≥ bound. Two rows are equal if
 * their left sides are. Arithmetic that would overflow throws {@link ArithmeticException}.
 */
final class Row {
  /** In ascending order, each once. */
  final int[] unknowns;

  /** None is 0. */
  final long[] coefficients;

  final long bound;

  /** Whether the row has been replaced by others. */
  boolean isGone;

  /**
   * Null unless someone wants to know whether the row can hold strictly. Then it lists the other
   * such rows that this one is a sum of, since they are all tight wherever this one is.
   */
  @Nullable List<Row> sources;

  /** Whether the two sides are known to be equal in every solution. */
  boolean isTight;

  private final int hash;

  /** The first {@code size} terms may come in any order, and may repeat an unknown. */
  Row(int[] unknowns, long[] coefficients, int size, long bound) {
    long[] order = new long[size];
    for (int i = 0; i < size; i++) {
      order[i] = (long) unknowns[i] << Integer.SIZE | i;
    }
    Arrays.sort(order);
    int[] merged = new int[size];
    long[] sums = new long[size];
    int count = 0;
    for (long entry : order) {
      int term = (int) entry;
      if (count == 0 || merged[count - 1] != unknowns[term]) {
        merged[count++] = unknowns[term];
      }
      sums[count - 1] = Math.addExact(sums[count - 1], coefficients[term]);
      count -= sums[count - 1] == 0 ? 1 : 0;
    }
    long divisor = Math.abs(bound);
    for (int i = 0; i < count && divisor != 1; i++) {
      divisor = gcd(divisor, Math.abs(sums[i]));
    }
    for (int i = 0; i < count; i++) {
      sums[i] /= divisor;
    }
    this.unknowns = count == size ? merged : Arrays.copyOf(merged, count);
    this.coefficients = count == size ? sums : Arrays.copyOf(sums, count);
    this.bound = bound == 0 ? 0 : bound / divisor;
    hash = 31 * Arrays.hashCode(this.unknowns) + Arrays.hashCode(this.coefficients);
  }

  static long gcd(long a, long b) {
    long larger = a;
    for (long smaller = b; smaller != 0; ) {
      long rest = larger % smaller;
      larger = smaller;
      smaller = rest;
    }
    return larger;
  }

  long coefficientOf(int unknown) {
    return coefficients[Arrays.binarySearch(unknowns, unknown)];
  }

  int positives() {
    int count = 0;
    for (long coefficient : coefficients) {
      count += coefficient > 0 ? 1 : 0;
    }
    return count;
  }

  /** Notes that this row can only be strict if another is. */
  Row derivedFrom(Row source) {
    if (source.sources != null) {
      sources = sources == null ? new ArrayList<>(2) : sources;
      sources.add(source);
    }
    return this;
  }

  /** The sum of multiples of a lower and an upper bound on an unknown, in which it cancels. */
  static Row combine(Row lower, Row upper, int unknown) {
    long common = gcd(lower.coefficientOf(unknown), -upper.coefficientOf(unknown));
    long lowerTimes = -upper.coefficientOf(unknown) / common;
    long upperTimes = lower.coefficientOf(unknown) / common;
    int split = lower.unknowns.length;
    int size = split + upper.unknowns.length;
    int[] unknowns = Arrays.copyOf(lower.unknowns, size);
    System.arraycopy(upper.unknowns, 0, unknowns, split, size - split);
    long[] coefficients = new long[size];
    for (int i = 0; i < size; i++) {
      coefficients[i] =
          i < split
              ? Math.multiplyExact(lowerTimes, lower.coefficients[i])
              : Math.multiplyExact(upperTimes, upper.coefficients[i - split]);
    }
    long bound =
        Math.addExact(
            Math.multiplyExact(lowerTimes, lower.bound),
            Math.multiplyExact(upperTimes, upper.bound));
    return new Row(unknowns, coefficients, size, bound).derivedFrom(lower).derivedFrom(upper);
  }

  /** The same row, with a new unknown taken from its left side. */
  Row less(int unknown) {
    int size = unknowns.length + 1;
    int[] more = Arrays.copyOf(unknowns, size);
    long[] moreCoefficients = Arrays.copyOf(coefficients, size);
    more[size - 1] = unknown;
    moreCoefficients[size - 1] = -1;
    return new Row(more, moreCoefficients, size, bound);
  }

  /** How much the left side lacks to reach the bound. An unknown without a value counts as 0. */
  Rational shortfall(@Nullable Rational[] values) {
    Rational missing = Rational.of(bound);
    for (int i = 0; i < unknowns.length; i++) {
      Rational value = values[unknowns[i]];
      if (value != null && value.signum() != 0) {
        missing = missing.minus(value.times(Rational.of(coefficients[i])));
      }
    }
    return missing;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Row it
        && Arrays.equals(unknowns, it.unknowns)
        && Arrays.equals(coefficients, it.coefficients);
  }

  @Override
  public int hashCode() {
    return hash;
  }
}
