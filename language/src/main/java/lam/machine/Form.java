package lam.machine;

import java.util.Arrays;

/** A size as a linear form: some pointers, plus a multiple of the size of each of some closures. */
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

  public long factor(int i) {
    return i < factors.length ? factors[i] : 0;
  }

  /** The sum of the numbers in it, without their signs. */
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
   * Whether this is at least as large as the other, whatever the closures are. A closure has a size
   * of at least 1, but under split space that may all be in the other lane.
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

  /** The same form over those of its closures that are listed. */
  Form over(int[] closures) {
    long[] kept = new long[closures.length];
    for (int i = 0; i < kept.length; i++) {
      kept[i] = factor(closures[i]);
    }
    return new Form(pointers, input, kept);
  }

  long constant(Lane lane) {
    return lane.of(pointers, input);
  }

  /** Adds the value for any closures to a counter. */
  void addTo(Counters counters, int counter, Lane lane, Closure[] closures) {
    counters.add(counter, constant(lane));
    for (int i = 0; i < factors.length; i++) {
      if (factors[i] != 0) {
        counters.add(counter, closures[i].low(lane), factors[i]);
        if (closures[i] instanceof LargeClosure large) {
          large.addDigits(lane, digitsFactor(i, large, closures), counters, counter);
        }
      }
    }
  }

  /** Closures that share digits often cancel out. The first of them gets all their factors. */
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
