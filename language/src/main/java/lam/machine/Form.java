package lam.machine;

import java.util.Arrays;

/**
 * A size as a linear form: a constant number of pointers, plus a multiple of each of some unknowns.
 * The unknowns are the sizes of closures, and are numbered from 0.
 */
public final class Form {
  public static final Form ZERO = new Form(0, 0, new long[0]);

  private final long pointers;

  /** How many of the pointers are input. */
  private final long input;

  private final long[] factors;

  private Form(long pointers, long input, long[] factors) {
    this.pointers = pointers;
    this.input = input;
    this.factors = factors;
  }

  /** The size of closure number {@code i}. */
  public static Form sizeOf(int i) {
    long[] factors = new long[i + 1];
    factors[i] = 1;
    return new Form(0, 0, factors);
  }

  public long pointers() {
    return pointers;
  }

  public long input() {
    return input;
  }

  public long factor(int i) {
    return i < factors.length ? factors[i] : 0;
  }

  /**
   * The sum of the absolute values of the coefficients, which bounds how large the value can get.
   */
  public long weight() {
    long weight = Math.abs(pointers);
    for (long factor : factors) {
      weight += Math.abs(factor);
    }
    return weight;
  }

  public Form plus(long morePointers, long moreInput) {
    return new Form(pointers + morePointers, input + moreInput, factors);
  }

  public Form plus(Form other, int sign) {
    long[] sum = Arrays.copyOf(factors, Math.max(factors.length, other.factors.length));
    for (int i = 0; i < other.factors.length; i++) {
      sum[i] += sign * other.factors[i];
    }
    return new Form(pointers + sign * other.pointers, input + sign * other.input, sum);
  }

  /** A form that is at least as large as both, in every lane. */
  Form max(Form other) {
    long[] most = new long[Math.max(factors.length, other.factors.length)];
    for (int i = 0; i < most.length; i++) {
      most[i] = Math.max(factor(i), other.factor(i));
    }
    long mostInput = Math.max(input, other.input);
    return new Form(
        Math.max(pointers - input, other.pointers - other.input) + mostInput, mostInput, most);
  }

  /**
   * Whether this form is at least as large as the other for all values of the unknowns. Each
   * unknown is at least 1, except in a lane of split space, where it may be 0.
   */
  public boolean covers(Form other, boolean split) {
    long least = pointers - other.pointers;
    for (int i = Math.max(factors.length, other.factors.length) - 1; i >= 0; i--) {
      long gap = factor(i) - other.factor(i);
      if (gap < 0) {
        return false;
      }
      least += split ? 0 : gap;
    }
    return input >= other.input && least >= input - other.input;
  }

  /** The same form with only the listed unknowns, renumbered in the order of the list. */
  Form over(int[] closures) {
    long[] kept = new long[closures.length];
    for (int i = 0; i < kept.length; i++) {
      kept[i] = factor(closures[i]);
    }
    return new Form(pointers, input, kept);
  }

  /** Evaluates the form on closures of any size, and adds its value to a counter. */
  void addTo(Counters counters, int counter, Lane lane, Closure[] closures) {
    counters.add(counter, lane.of(pointers, input));
    for (int i = 0; i < factors.length; i++) {
      if (factors[i] != 0) {
        counters.add(counter, closures[i].low(lane), factors[i]);
        if (closures[i] instanceof LargeClosure large) {
          large.addDigits(lane, digitsFactor(i, large, closures), counters, counter);
        }
      }
    }
  }

  /**
   * The factor for a wide closure's digits. Closures that share their digits often cancel out, so
   * the first of them gets the sum of their factors, and the others get 0.
   */
  private long digitsFactor(int number, LargeClosure large, Closure[] closures) {
    long sum = 0;
    for (int i = 0; i < factors.length; i++) {
      if (factors[i] != 0 && large.sharesDigits(closures[i])) {
        if (i < number) {
          return 0;
        }
        sum += factors[i];
      }
    }
    return sum;
  }
}
