package lam.machine;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/**
 * An array of mutable integers of any size. Each is the sum of a {@code long} and, once it has
 * outgrown that, of {@link Digits}. So small counters never allocate.
 */
sealed class Counters permits Tally {
  /** A {@code long} part stays within this, so that two of them add up without overflow. */
  private static final long SMALL = Digits.FAR / 4;

  private static final Digits ZERO = new Digits();

  private final long[] low;
  private @Nullable Digits @Nullable [] high;

  Counters(int count) {
    low = new long[count];
  }

  private @Nullable Digits high(int counter) {
    return high == null ? null : high[counter];
  }

  private Digits widen(int counter) {
    if (high == null) {
      high = new Digits[low.length];
    }
    Digits digits = high[counter];
    if (digits == null) {
      digits = new Digits();
      high[counter] = digits;
    }
    return digits;
  }

  /**
   * Adds a value of at most 1.5 · 2^62 in magnitude, which cannot overflow the {@code long} part.
   */
  final void add(int counter, long value) {
    long sum = low[counter] + value;
    if (Math.abs(sum) > SMALL) {
      widen(counter).add(sum);
      sum = 0;
    }
    low[counter] = sum;
  }

  final void add(int counter, long value, long factor) {
    long product = value * factor;
    if (Math.multiplyHigh(value, factor) == product >> 63 && product >> 62 == product >> 63) {
      add(counter, product);
    } else {
      add(counter, BigInteger.valueOf(value).multiply(BigInteger.valueOf(factor)));
    }
  }

  final void add(int counter, BigInteger value) {
    if (value.bitLength() < Long.SIZE - 1) {
      add(counter, value.longValue());
    } else {
      widen(counter).add(value);
    }
  }

  final void add(int counter, int @Nullable [] digits, long factor) {
    if (digits != null && factor != 0) {
      widen(counter).add(digits, factor);
    }
  }

  final void add(int counter, Counters from, int source) {
    add(counter, from.low[source]);
    Digits digits = from.high(source);
    if (digits != null) {
      widen(counter).add(digits, 1);
    }
  }

  /** Adds another of these counters, times a factor that is not negative. */
  final void addMultiple(int counter, int source, long factor) {
    add(counter, low[source], factor);
    Digits digits = high(source);
    if (digits != null && factor > Digits.MAX_FACTOR) {
      add(counter, digits.toBigInteger().multiply(BigInteger.valueOf(factor)));
    } else if (digits != null && factor != 0) {
      widen(counter).add(digits, factor);
    }
  }

  final void addProduct(int counter, int source, Counters from, int factor) {
    if (from.high(factor) == null) {
      addMultiple(counter, source, from.low[factor]);
    } else {
      add(counter, get(source).multiply(from.get(factor)));
    }
  }

  final void clear(int counter) {
    low[counter] = 0;
    Digits digits = high(counter);
    if (digits != null) {
      digits.clear();
    }
  }

  /** Clears a counter that will not be used again. */
  final void release(int counter) {
    low[counter] = 0;
    if (high != null) {
      high[counter] = null;
    }
  }

  final void set(int counter, Counters from, int source) {
    clear(counter);
    add(counter, from, source);
  }

  /** One counter less another. If the difference is beyond 2^59, only its sign is right. */
  final long minus(int counter, Counters from, int source) {
    long difference = low[counter] - from.low[source];
    Digits mine = high(counter);
    Digits theirs = from.high(source);
    return mine == null && theirs == null
        ? difference
        : difference + (mine == null ? ZERO : mine).minus(theirs == null ? ZERO : theirs);
  }

  /** A counter's value. If that is beyond 2^59, only the sign is right. */
  final long rough(int counter) {
    Digits digits = high(counter);
    return low[counter] + (digits == null ? 0 : digits.minus(ZERO));
  }

  /** Lets go of a counter's digits if it has become small again. */
  final void narrow(int counter) {
    if (high != null && Math.abs(rough(counter)) < Closure.NARROW) {
      low[counter] = rough(counter);
      high[counter] = null;
    }
  }

  final BigInteger get(int counter) {
    Digits digits = high(counter);
    BigInteger value = BigInteger.valueOf(low[counter]);
    return digits == null ? value : value.add(digits.toBigInteger());
  }
}
