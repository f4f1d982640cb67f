package lam.machine;

import java.math.BigInteger;
import java.util.Arrays;

/**
 * A large number that changes in place, in base 2^31 with the least digit first.
 *
 * <p>Each digit has a whole {@code long}, so thousands of additions and subtractions go by before a
 * carry is needed, and the processor does several digits at once.
 */
final class Digits {
  private static final int BITS = 31;
  private static final long MASK = (1L << BITS) - 1;

  /** With digits below 2^49, all that follows a digit is less than this many of its units. */
  private static final long DECISIVE = 1L << 20;

  private long[] digits = new long[4];
  private int length;

  static Digits of(BigInteger value) {
    var number = new Digits();
    number.extend(value.bitLength() / BITS + 1);
    for (int i = 0; i < number.length; i++) {
      number.digits[i] = value.shiftRight(i * BITS).longValue() & MASK;
    }
    return number;
  }

  private void extend(int atLeast) {
    if (atLeast > length) {
      if (atLeast > digits.length) {
        digits = Arrays.copyOf(digits, 2 * atLeast);
      }
      length = atLeast;
    }
  }

  boolean isEmpty() {
    return length == 0;
  }

  void clear() {
    Arrays.fill(digits, 0, length, 0);
    length = 0;
  }

  void add(long value) {
    extend(2);
    digits[0] += value & MASK;
    digits[1] += value >> BITS;
  }

  void add(int[] number, long factor) {
    extend(number.length);
    long[] to = digits;
    for (int i = 0; i < number.length; i++) {
      to[i] += number[i] * factor;
    }
  }

  void add(Digits number, long factor) {
    extend(number.length);
    for (int i = 0; i < number.length; i++) {
      digits[i] += number.digits[i] * factor;
    }
  }

  void set(Digits number) {
    clear();
    extend(number.length);
    System.arraycopy(number.digits, 0, digits, 0, number.length);
  }

  /** Brings every digit of a number that is not negative into its range. */
  void carry() {
    long carry = 0;
    for (int i = 0; i < length || carry > 0; i++) {
      extend(i + 1);
      long sum = digits[i] + carry;
      digits[i] = sum & MASK;
      carry = sum >> BITS;
    }
    while (length > 0 && digits[length - 1] == 0) {
      length--;
    }
  }

  /** The digits of a number that is not negative, carried and in half the room. */
  int[] compact() {
    carry();
    int[] compact = new int[length];
    for (int i = 0; i < length; i++) {
      compact[i] = (int) digits[i];
    }
    return compact;
  }

  /** Whether this number plus {@code low} is larger than the other. The top digits often decide. */
  boolean exceeds(long low, Digits other) {
    long difference = 0;
    for (int i = Math.max(1, Math.max(length, other.length)) - 1; i >= 0; i--) {
      difference = (difference << BITS) + digit(i) - other.digit(i) + (i == 0 ? low : 0);
      if (Math.abs(difference) > DECISIVE) {
        break;
      }
    }
    return difference > 0;
  }

  private long digit(int i) {
    return i < length ? digits[i] : 0;
  }

  BigInteger toBigInteger() {
    return value(0, length);
  }

  /** By halves, so that the time is not quadratic. The depth is the logarithm of the length. */
  private BigInteger value(int from, int to) {
    if (to - from <= 1) {
      return BigInteger.valueOf(digit(from));
    }
    int middle = (from + to) >>> 1;
    return value(middle, to).shiftLeft((middle - from) * BITS).add(value(from, middle));
  }
}
