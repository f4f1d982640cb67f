package lam.machine;

import java.math.BigInteger;
import java.util.Arrays;

/**
 * A mutable big integer in base 2^31, with the least digit first.
 *
 * <p>Carries are delayed, as in a carry-save adder. Each digit has a whole signed {@code long}, so
 * thousands of additions go by before a carry is needed, and the additions can be vectorized.
 */
final class Digits {
  /** The largest factor that one addition takes. */
  static final long MAX_FACTOR = 1L << 26;

  /** {@link #minus} is exact up to this. */
  static final long FAR = 1L << 60;

  private static final int BITS = 31;
  private static final long MASK = (1L << BITS) - 1;

  /** Above this {@link #load} the digits are carried, well before one of them could overflow. */
  private static final long MAX_LOAD = 1L << 27;

  private long[] digits = new long[4];
  private int length;

  /** No digit is larger than this many times the base. */
  private long load;

  /**
   * Prepares to add {@code count} digits, each of which is at most {@code weight} times the base.
   */
  private void prepare(int count, long weight) {
    if (load + weight > MAX_LOAD) {
      carry();
    }
    load += weight;
    extend(count);
  }

  private void extend(int count) {
    if (count > length) {
      if (count > digits.length) {
        digits = Arrays.copyOf(digits, count + 2 + count / 8);
      }
      length = count;
    }
  }

  void clear() {
    Arrays.fill(digits, 0, length, 0);
    length = 0;
    load = 0;
  }

  void add(long value) {
    prepare(3, 1);
    digits[0] += value & MASK;
    digits[1] += value >> BITS & MASK;
    digits[2] += value >> (2 * BITS);
  }

  void add(BigInteger value) {
    byte[] bytes = value.abs().toByteArray();
    prepare(bytes.length * Byte.SIZE / BITS + 2, 1);
    for (int i = 0; i < bytes.length; i++) {
      int digit = i * Byte.SIZE / BITS;
      long bits = (bytes[bytes.length - 1 - i] & 0xFFL) << i * Byte.SIZE % BITS;
      digits[digit] += value.signum() * (bits & MASK);
      digits[digit + 1] += value.signum() * (bits >> BITS);
    }
  }

  void add(int[] number, long factor) {
    prepare(number.length, Math.abs(factor));
    long[] to = digits;
    for (int i = 0; i < number.length; i++) {
      to[i] += number[i] * factor;
    }
  }

  void add(Digits number, long factor) {
    if (number.load * Math.abs(factor) > MAX_FACTOR) {
      number.carry();
    }
    prepare(number.length, number.load * Math.abs(factor));
    long[] to = digits;
    long[] from = number.digits;
    for (int i = 0; i < number.length; i++) {
      to[i] += from[i] * factor;
    }
  }

  /** Brings every digit into its range. The top one keeps the sign. */
  private void carry() {
    long carry = 0;
    for (int i = 0; i < length || carry > 0 || carry < -MASK; i++) {
      extend(i + 1);
      long sum = digits[i] + carry;
      digits[i] = sum & MASK;
      carry = sum >> BITS;
    }
    if (carry < 0) {
      extend(length + 1);
      digits[length - 1] = carry;
    }
    while (length > 0 && digits[length - 1] == 0) {
      length--;
    }
    load = 1;
  }

  /**
   * The carried digits as {@code int}s, which take half the memory. The number must not be
   * negative.
   */
  int[] compact() {
    carry();
    int[] compact = new int[length];
    for (int i = 0; i < length; i++) {
      compact[i] = (int) digits[i];
    }
    return compact;
  }

  /**
   * This number less the other, clamped to ±{@link #FAR}. The top few digits usually decide that.
   */
  long minus(Digits other) {
    long difference = 0;
    for (int i = Math.max(length, other.length) - 1; i >= 0; i--) {
      // The lower digits cannot cancel even half of this difference.
      if (Math.abs(difference) > FAR >> (BITS - 1)) {
        return Long.signum(difference) * FAR;
      }
      difference = (difference << BITS) + digit(i) - other.digit(i);
    }
    return Math.clamp(difference, -FAR, FAR);
  }

  private long digit(int i) {
    return i < length ? digits[i] : 0;
  }

  BigInteger toBigInteger() {
    return value(0, length);
  }

  /**
   * Converts by divide and conquer, so that the time is not quadratic. The depth is logarithmic.
   */
  private BigInteger value(int from, int to) {
    if (to - from <= 1) {
      return BigInteger.valueOf(digit(from));
    }
    int middle = (from + to) >>> 1;
    return value(middle, to).shiftLeft((middle - from) * BITS).add(value(from, middle));
  }
}
