package lam.machine;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigInteger;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Numbers that change in place, against {@link BigInteger}. */
class DigitsTest {
  /** Factors are often the largest that are allowed, so that a late carry would overflow. */
  @ParameterizedTest
  @ValueSource(ints = {1, 31, 62, 64, 300})
  void sumsAndDifferences(int bits) {
    var random = new Random(bits);
    Digits[] digits = {new Digits(), new Digits()};
    BigInteger[] values = {BigInteger.ZERO, BigInteger.ZERO};
    for (int round = 0; round < 20_000; round++) {
      int to = random.nextInt(2);
      long factor = random.nextInt(-1, 2) * (Digits.MAX_FACTOR >> 13 * random.nextInt(3));
      BigInteger number = BigInteger.TWO.pow(bits).subtract(new BigInteger(bits, random));
      BigInteger added =
          switch (random.nextInt(5)) {
            case 0 -> {
              long small = random.nextLong() >> random.nextInt(Long.SIZE);
              digits[to].add(small);
              yield BigInteger.valueOf(small);
            }
            case 1 -> {
              digits[to].add(number.negate());
              yield number.negate();
            }
            case 2 -> {
              var whole = new Digits();
              whole.add(number);
              digits[to].add(whole.compact(), factor);
              yield number.multiply(BigInteger.valueOf(factor));
            }
            case 3 -> {
              digits[to].add(digits[1 - to], factor);
              yield values[1 - to].multiply(BigInteger.valueOf(factor));
            }
            default -> {
              digits[to].clear();
              digits[to].add(values[1 - to].add(number));
              yield values[1 - to].add(number).subtract(values[to]);
            }
          };
      values[to] = values[to].add(added);
      assertEquals(values[to], digits[to].toBigInteger());
      BigInteger gap = values[0].subtract(values[1]);
      long found = digits[0].minus(digits[1]);
      assertEquals(gap.signum(), Long.signum(found));
      if (gap.bitLength() < 59 || Math.abs(found) < Digits.FAR / 2) {
        assertEquals(gap, BigInteger.valueOf(found));
      }
      if (values[to].bitLength() > 2000) {
        digits = new Digits[] {new Digits(), new Digits()};
        values = new BigInteger[] {BigInteger.ZERO, BigInteger.ZERO};
      }
    }
  }
}
