package lam.tests.library;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static lam.tests.library.Arguments.bits;
import static lam.tests.library.Model.BITS;
import static lam.tests.library.Model.BOOL;
import static lam.tests.library.Model.NAT;
import static lam.tests.library.Model.of;
import static lam.tests.library.Model.order;
import static lam.tests.library.Model.pair;

import java.math.BigInteger;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;

/** std/nat and std/binary in Java. */
final class NumberModels {
  static final List<Model> NUMERALS =
      List.of(
          of("forcenat (add m n) (\\k.add k k)", NAT, it -> 2 * (it.m() + it.n())),
          order("LT", _ -> -1),
          order("EQ", _ -> 0),
          order("GT", _ -> 1),
          order("compare m n", it -> it.m() - it.n()),
          of("lt m n", BOOL, it -> it.m() < it.n()),
          of("gt m n", BOOL, it -> it.m() > it.n()),
          of("geq m n", BOOL, it -> it.m() >= it.n()),
          of("neq m n", BOOL, it -> it.m() != it.n()),
          of("leq' m n", BOOL, it -> it.m() <= it.n()),
          of("eq' m n", BOOL, it -> it.m() == it.n()),
          of("sub' m n", NAT, it -> Math.max(0, it.m() - it.n())),
          of("min m n", NAT, it -> Math.min(it.m(), it.n())),
          of("max m n", NAT, it -> Math.max(it.m(), it.n())),
          of("even m", BOOL, it -> it.m() % 2 == 0),
          of("odd m", BOOL, it -> it.m() % 2 == 1),
          pair("divmod m n", NAT, it -> List.of(div(it.m(), it.n()), mod(it.m(), it.n()))),
          of("div m n", NAT, it -> div(it.m(), it.n())),
          of("mod m n", NAT, it -> mod(it.m(), it.n())),
          of("divides n m", BOOL, it -> mod(it.m(), it.n()) == 0),
          of("gcd m n", NAT, it -> gcd(it.m(), it.n())),
          of("lcm m n", NAT, it -> div(it.m() * it.n(), gcd(it.m(), it.n())))
              .worst("lcm m (succ n)"),
          of("sqrt (mul m n)", NAT, it -> (int) Math.sqrt(it.m() * it.n())).worst("sqrt n"),
          of("isprime (add (mul 7 m) n)", BOOL, it -> big(7 * it.m() + it.n()).isProbablePrime(30))
              .worst("isprime (add (mul 3 n) 5)"),
          of("factorial n", NAT, it -> IntStream.rangeClosed(1, it.n()).reduce(1, (p, q) -> p * q))
              .worst("factorial (div n 2)"),
          of("fibonacci m", NAT, it -> Math.round(Math.pow(1.6180339887, it.m()) / Math.sqrt(5))));

  static final List<Model> BINARY =
      List.of(
          binary("bone", (_, _) -> ONE),
          binary("bforce (badd x y) (\\k.badd k k)", (x, y) -> x.add(y).shiftLeft(1))
              .worst("bforce x I"),
          of("bcons (even m) x", BITS, it -> bits(it.x().shiftLeft(1).add(big(it.m() % 2))))
              .worst("bcons true x"),
          binary("frombits (append x [true, true])", (x, _) -> x).worst("frombits (map not x)"),
          of("binary (mul m n)", BITS, it -> bits(big(it.m() * it.n()))).worst("binary n"),
          of("unary (frombits (take 7 x))", NAT, it -> it.x().intValue() & 127).worst("unary x"),
          of("biszero x", BOOL, it -> it.x().signum() == 0),
          of("beven x", BOOL, it -> !it.x().testBit(0)),
          of("bodd x", BOOL, it -> it.x().testBit(0)),
          binary("bdouble x", (x, _) -> x.shiftLeft(1)),
          binary("bhalf x", (x, _) -> x.shiftRight(1)),
          binary("bsucc x", (x, _) -> x.add(ONE)),
          binary("bpred x", (x, _) -> x.subtract(ONE).max(ZERO)),
          order("bitcompare (even m) (even n)", it -> it.m() % 2 - it.n() % 2)
              .worst("bitcompare true false 0 1 2"),
          order("bcompare x y", it -> it.x().compareTo(it.y())),
          of("beq x y", BOOL, it -> it.x().equals(it.y())),
          of("bneq x y", BOOL, it -> !it.x().equals(it.y())),
          of("blt x y", BOOL, it -> it.x().compareTo(it.y()) < 0),
          of("bleq x y", BOOL, it -> it.x().compareTo(it.y()) <= 0),
          of("bgt x y", BOOL, it -> it.x().compareTo(it.y()) > 0),
          of("bgeq x y", BOOL, it -> it.x().compareTo(it.y()) >= 0),
          binary("bmin x y", BigInteger::min),
          binary("bmax x y", BigInteger::max),
          binary("badd x y", BigInteger::add),
          binary("bdiff (bmax x y) (bmin x y)", (x, y) -> x.subtract(y).abs()).worst("bdiff x y"),
          binary("bsub x y", (x, y) -> x.subtract(y).max(ZERO)),
          binary("bmul x y", BigInteger::multiply),
          pair(
                  "bdivmod x y",
                  BITS,
                  it -> List.of(bits(div(it.x(), it.y())), bits(mod(it.x(), it.y()))))
              .worst("bdivmod (append x x) y (\\p q.[p, q])"),
          binary("bdiv x y", NumberModels::div).worst("bdiv (append x x) y"),
          binary("bmod x y", NumberModels::mod).worst("bmod (append x x) y"),
          of("bpow (binary n) (binary m)", BITS, it -> bits(big(it.n()).pow(it.m())))
              .worst("bpow [false, false] (binary n)"),
          binary("bgcd x y", BigInteger::gcd).worst("bgcd x (bhalf y)"));

  private NumberModels() {}

  private static Model binary(String call, BinaryOperator<BigInteger> operation) {
    return of(call, BITS, it -> bits(operation.apply(it.x(), it.y())));
  }

  private static BigInteger big(int n) {
    return BigInteger.valueOf(n);
  }

  private static int gcd(int m, int n) {
    return big(m).gcd(big(n)).intValue();
  }

  private static int div(int m, int n) {
    return n == 0 ? 0 : m / n;
  }

  private static BigInteger div(BigInteger m, BigInteger n) {
    return n.signum() == 0 ? ZERO : m.divide(n);
  }

  private static int mod(int m, int n) {
    return n == 0 ? m : m % n;
  }

  private static BigInteger mod(BigInteger m, BigInteger n) {
    return n.signum() == 0 ? m : m.mod(n);
  }
}
