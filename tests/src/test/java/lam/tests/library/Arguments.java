package lam.tests.library;

import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Values for the names that a {@link Model}'s call may use.
 *
 * @param m a numeral, as is n
 * @param a a list of numerals, as is b
 * @param x a number in binary, as is y
 * @param c a character, as is d
 * @param s a text, as is t
 */
record Arguments(
    int m,
    int n,
    List<Integer> a,
    List<Integer> b,
    BigInteger x,
    BigInteger y,
    int c,
    int d,
    String s,
    String t) {

  /** Small values, so that zeros, empty lists and equal pairs are common. */
  static Arguments random(Random random) {
    List<Integer> a = random.ints(random.nextInt(8), 0, 7).boxed().toList();
    BigInteger x = new BigInteger(random.nextInt(random.nextBoolean() ? 6 : 70), random);
    int c = random.nextInt(256);
    String s = text(random);
    boolean alike = random.nextInt(4) == 0;
    return new Arguments(
        random.nextInt(14),
        random.nextInt(7),
        a,
        alike ? a : random.ints(random.nextInt(4), 0, 7).boxed().toList(),
        x,
        alike ? x : new BigInteger(random.nextInt(random.nextBoolean() ? 4 : 40), random),
        c,
        alike ? c : random.nextInt(256),
        s,
        alike ? s : text(random));
  }

  private static String text(Random random) {
    String characters = "0179aZé  \t\n\n";
    return random
        .ints(random.nextInt(10), 0, characters.length())
        .mapToObj(i -> characters.substring(i, i + 1))
        .collect(Collectors.joining());
  }

  /** Values of one size. They are equal in pairs, so a comparison must go to their ends. */
  static Arguments ofSize(int size) {
    List<Integer> list = IntStream.range(0, size).mapToObj(i -> 1 + 5 * i % 4).toList();
    BigInteger ones = BigInteger.ONE.shiftLeft(size).subtract(BigInteger.ONE);
    String text = "ab c\nde\n".repeat(size / 8);
    return new Arguments(size, size, list, list, ones, ones, 'e', 'e', text, text);
  }

  static Arguments ofCharacter(int c) {
    return new Arguments(
        0, 0, List.of(), List.of(), BigInteger.ZERO, BigInteger.ZERO, c, 0, "", "");
  }

  /** The call, with a term in place of each name. */
  String in(String call) {
    return Model.NAME
        .matcher(call)
        .replaceAll(name -> Matcher.quoteReplacement(term(name.group())));
  }

  private String term(String name) {
    return switch (name) {
      case "m" -> String.valueOf(m);
      case "n" -> String.valueOf(n);
      case "a" -> list(a);
      case "b" -> list(b);
      case "x" -> list(bits(x));
      case "y" -> list(bits(y));
      case "c" -> list(character(c));
      case "d" -> list(character(d));
      case "s" -> literal(s);
      case "t" -> literal(t);
      default -> name;
    };
  }

  static String list(List<?> items) {
    return items.size() == 1 ? "[" + items.getFirst() + ",]" : items.toString();
  }

  static String literal(String text) {
    return '"' + text.replace("\n", "\\n").replace("\t", "\\t") + '"';
  }

  /** The lowest comes first, and 0 is true. */
  static List<Boolean> bits(BigInteger number) {
    return IntStream.range(0, number.bitLength()).mapToObj(i -> !number.testBit(i)).toList();
  }

  static List<Boolean> character(int code) {
    return IntStream.range(0, 8).mapToObj(i -> (code << i & 0x80) == 0).toList();
  }
}
