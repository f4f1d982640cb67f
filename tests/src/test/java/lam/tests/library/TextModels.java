package lam.tests.library;

import static java.nio.charset.StandardCharsets.UTF_8;
import static lam.tests.library.Arguments.bits;
import static lam.tests.library.Arguments.character;
import static lam.tests.library.Model.BITS;
import static lam.tests.library.Model.BOOL;
import static lam.tests.library.Model.NAT;
import static lam.tests.library.Model.TEXT;
import static lam.tests.library.Model.of;
import static lam.tests.library.Model.order;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;

/** std/text in Java. */
final class TextModels {
  /** The functions of one character, which are tried on all 256. */
  static final List<Model> CHARACTERS =
      List.of(
          of("char [c, d]", BITS, it -> character(it.c())),
          of(
              "withbits c (\\i j k l o p q r.[r, q, p, o, l, k, j, i])",
              BITS,
              it -> character(it.c()).reversed()),
          of("forcechar c I", BITS, it -> character(it.c())),
          of("bord c", BITS, it -> bits(BigInteger.valueOf(it.c()))),
          of("ord c", NAT, Arguments::c),
          among("isdigit", "\\d"),
          among("isalpha", "\\p{Alpha}"),
          among("isupper", "\\p{Upper}"),
          among("islower", "\\p{Lower}"),
          among("isspace", "\\s"),
          among("isnewline", "\n"),
          ascii("withcase true c", Character::toUpperCase),
          ascii("toupper c", Character::toUpperCase),
          ascii("tolower c", Character::toLowerCase));

  static final List<Model> TEXTS =
      List.of(
          of("forcetext s I", TEXT, Arguments::s),
          of("bchr x", BITS, it -> character(it.x().intValue())),
          of("chr (mul 4 (mul m n))", BITS, it -> character(4 * it.m() * it.n())).worst("chr n"),
          order("charcompare c d", it -> it.c() - it.d()),
          of("chareq c d", BOOL, it -> it.c() == it.d()),
          of("charleq c d", BOOL, it -> it.c() <= it.d()),
          order("textcompare s t", TextModels::compare),
          of("texteq s t", BOOL, it -> it.s().equals(it.t())),
          of("textleq s t", BOOL, it -> compare(it) <= 0),
          of(
              "words s",
              "list:string",
              it -> Stream.of(it.s().split("\\s")).filter(word -> !word.isEmpty()).toList()),
          of("unwords [s, t]", TEXT, it -> it.s() + " " + it.t()),
          of("lines s", "list:string", it -> it.s().lines().toList()),
          of("unlines [s, t]", TEXT, it -> it.s() + "\n" + it.t() + "\n"),
          of("trim s", TEXT, it -> it.s().strip()),
          of("bshow x", TEXT, it -> it.x().toString()),
          of("bread (append (bshow x) s)", BITS, it -> bits(number(it.x() + it.s())))
              .worst("bread (replicate n (char \"7\"))"),
          of("shownat (mul m n)", TEXT, it -> String.valueOf(it.m() * it.n())).worst("shownat n"),
          of(
                  "readnat (take 2 s)",
                  NAT,
                  it -> number(it.s().substring(0, Math.min(2, it.s().length()))))
              .worst("readnat (bshow x)"),
          of("showbool (even m)", TEXT, it -> String.valueOf(it.m() % 2 == 0))
              .worst("showbool true"),
          of("showlist shownat a", TEXT, it -> it.a().toString()));

  private TextModels() {}

  private static Model among(String function, String characters) {
    return of(function + " c", BOOL, it -> Character.toString(it.c()).matches(characters));
  }

  private static Model ascii(String call, IntUnaryOperator change) {
    return of(call, BITS, it -> character(it.c() < 128 ? change.applyAsInt(it.c()) : it.c()));
  }

  private static int compare(Arguments it) {
    return Arrays.compareUnsigned(it.s().getBytes(UTF_8), it.t().getBytes(UTF_8));
  }

  private static BigInteger number(String text) {
    return new BigInteger("0" + text.replaceFirst("(?s)\\D.*", ""));
  }
}
