package lam.types.graph;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** An exact fraction, in lowest terms and with a positive denominator. */
public final class Rational implements Comparable<Rational> {
  /** Repeated products would let a short proof ask for numbers of any length, so these are cut. */
  private static final int MAX_BITS = 1 << 16;

  public static final Rational ZERO = new Rational(BigInteger.ZERO, BigInteger.ONE);
  public static final Rational ONE = new Rational(BigInteger.ONE, BigInteger.ONE);

  private final BigInteger numerator;
  private final BigInteger denominator;

  private Rational(BigInteger numerator, BigInteger denominator) {
    if (numerator.bitLength() > MAX_BITS || denominator.bitLength() > MAX_BITS) {
      throw new Refuted("a number passes the limit of " + MAX_BITS + " bits");
    }
    this.numerator = numerator;
    this.denominator = denominator;
  }

  public static Rational of(long integer) {
    return of(BigInteger.valueOf(integer));
  }

  public static Rational of(BigInteger integer) {
    return new Rational(integer, BigInteger.ONE);
  }

  /** The denominator must be positive. */
  public static Rational of(BigInteger numerator, BigInteger denominator) {
    if (denominator.equals(BigInteger.ONE)) {
      return of(numerator);
    }
    BigInteger common = numerator.gcd(denominator);
    return new Rational(numerator.divide(common), denominator.divide(common));
  }

  public BigInteger numerator() {
    return numerator;
  }

  public BigInteger denominator() {
    return denominator;
  }

  public int signum() {
    return numerator.signum();
  }

  public Rational negate() {
    return new Rational(numerator.negate(), denominator);
  }

  public Rational plus(Rational other) {
    if (signum() == 0 || other.signum() == 0) {
      return signum() == 0 ? other : this;
    } else if (denominator.equals(other.denominator)) {
      return of(numerator.add(other.numerator), denominator);
    }
    return of(
        numerator.multiply(other.denominator).add(other.numerator.multiply(denominator)),
        denominator.multiply(other.denominator));
  }

  public Rational minus(Rational other) {
    return plus(other.negate());
  }

  public Rational times(Rational other) {
    if (this == ONE || other == ONE) {
      return this == ONE ? other : this;
    }
    return of(numerator.multiply(other.numerator), denominator.multiply(other.denominator));
  }

  /** The divisor must be positive. */
  public Rational over(Rational divisor) {
    return of(numerator.multiply(divisor.denominator), denominator.multiply(divisor.numerator));
  }

  public Rational max(Rational other) {
    return compareTo(other) >= 0 ? this : other;
  }

  /** The least integer that is at least this number, which must not be negative. */
  public BigInteger ceiling() {
    return numerator.add(denominator).subtract(BigInteger.ONE).divide(denominator);
  }

  @Override
  public int compareTo(Rational other) {
    return numerator.multiply(other.denominator).compareTo(other.numerator.multiply(denominator));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Rational it
        && numerator.equals(it.numerator)
        && denominator.equals(it.denominator);
  }

  @Override
  public int hashCode() {
    return 31 * numerator.hashCode() + denominator.hashCode();
  }

  @Override
  public String toString() {
    return denominator.equals(BigInteger.ONE)
        ? numerator.toString()
        : numerator + "/" + denominator;
  }
}
