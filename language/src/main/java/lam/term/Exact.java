package lam.term;

import java.math.BigInteger;
import java.util.Objects;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** An arbitrary-precision integer with a fast path for values that fit a {@code long}. */
public final class Exact {
  /** A cache of small values. A derivation holds millions of numbers, and most are below 1024. */
  private static final Exact[] COMMON =
      LongStream.range(0, 1024).mapToObj(n -> new Exact(n, null)).toArray(Exact[]::new);

  public static final Exact ZERO = of(0);
  public static final Exact ONE = of(1);

  private final long small;
  private final @Nullable BigInteger big;

  private Exact(long small, @Nullable BigInteger big) {
    this.small = small;
    this.big = big;
  }

  public static Exact of(long value) {
    return value >= 0 && value < COMMON.length ? COMMON[(int) value] : new Exact(value, null);
  }

  public static Exact of(BigInteger value) {
    return value.bitLength() < Long.SIZE ? of(value.longValue()) : new Exact(0, value);
  }

  public BigInteger toBigInteger() {
    return big != null ? big : BigInteger.valueOf(small);
  }

  /** The minimum of this natural number and {@code bound}. */
  public long atMost(long bound) {
    return big != null ? bound : Math.min(small, bound);
  }

  public boolean isZero() {
    return small == 0 && big == null;
  }

  public Exact plus(Exact other) {
    if (isZero() || other.isZero()) {
      return isZero() ? other : this;
    }
    long sum = small + other.small;
    boolean overflow = ((small ^ sum) & (other.small ^ sum)) < 0;
    return big == null && other.big == null && !overflow
        ? of(sum)
        : of(toBigInteger().add(other.toBigInteger()));
  }

  public Exact minus(Exact other) {
    if (other.isZero()) {
      return this;
    }
    long difference = small - other.small;
    boolean overflow = ((small ^ other.small) & (small ^ difference)) < 0;
    return big == null && other.big == null && !overflow
        ? of(difference)
        : of(toBigInteger().subtract(other.toBigInteger()));
  }

  public Exact times(Exact other) {
    long product = small * other.small;
    boolean overflow = Math.multiplyHigh(small, other.small) != (product >> 63);
    return big == null && other.big == null && !overflow
        ? of(product)
        : of(toBigInteger().multiply(other.toBigInteger()));
  }

  public boolean exceeds(Exact other) {
    return (big == null && other.big == null)
        ? small > other.small
        : toBigInteger().compareTo(other.toBigInteger()) > 0;
  }

  public Exact max(Exact other) {
    return other.exceeds(this) ? other : this;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Exact exact && small == exact.small && Objects.equals(big, exact.big);
  }

  @Override
  public int hashCode() {
    return big != null ? big.hashCode() : Long.hashCode(small);
  }

  @Override
  public String toString() {
    return big != null ? big.toString() : Long.toString(small);
  }
}
