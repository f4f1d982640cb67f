package lam.web.standin;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Locale;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.stream.Collector;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hipparchus.exception.Localizable;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.exception.NullArgumentException;

/**
 * Methods that TeaVM's classes lack or get wrong, and those of libraries that it cannot compile.
 */
public final class Methods {
  private Methods() {}

  @In(value = Character.class, isStatic = true)
  public static String toString(int codePoint) {
    return new String(Character.toChars(codePoint));
  }

  @In(String.class)
  public static int indexOf(String text, int codePoint, int from, int to) {
    int found = text.substring(from, to).indexOf(codePoint);
    return found < 0 ? found : from + found;
  }

  @In(String.class)
  public static int indexOf(String text, String part, int from, int to) {
    int found = text.substring(from, to).indexOf(part);
    return found < 0 ? found : from + found;
  }

  /** TeaVM's own fails on a negative offset. */
  @In(String.class)
  public static boolean startsWith(String text, String prefix, int offset) {
    boolean matches = offset >= 0 && offset <= text.length() - prefix.length();
    for (int i = 0; matches && i < prefix.length(); i++) {
      matches = text.charAt(offset + i) == prefix.charAt(i);
    }
    return matches;
  }

  /**
   * TeaVM's own method consumes an argument for {@code %%}, so this formats one specifier at a
   * time.
   */
  @In(String.class)
  public static String formatted(String format, Object[] arguments) {
    var text = new StringBuilder();
    int at = 0;
    int next = 0;
    for (int start = format.indexOf('%'); start >= 0; start = format.indexOf('%', at)) {
      text.append(format, at, start);
      at = start + 2;
      while (format.charAt(at - 1) != '%' && !Character.isLetter(format.charAt(at - 1))) {
        at++;
      }
      String specifier = format.substring(start, at);
      if (specifier.equals("%%")) {
        text.append('%');
      } else if (specifier.equals("%s") || specifier.equals("%d")) {
        text.append(arguments[next++]);
      } else {
        Object[] given = specifier.contains("$") ? arguments : new Object[] {arguments[next++]};
        text.append(String.format(Locale.ROOT, specifier, given));
      }
    }
    return text.append(format, at, format.length()).toString();
  }

  /**
   * TeaVM's own drops the delimiter after empty parts at the start, such as a table's empty cell.
   */
  @In(value = Collectors.class, isStatic = true)
  public static Collector<CharSequence, ?, String> joining(
      CharSequence delimiter, CharSequence prefix, CharSequence suffix) {
    return Collectors.collectingAndThen(
        Collectors.<CharSequence>toList(),
        parts -> prefix + String.join(delimiter, parts) + suffix);
  }

  @In(StringBuilder.class)
  public static StringBuilder repeat(StringBuilder text, int codePoint, int count) {
    return text.append(toString(codePoint).repeat(count));
  }

  @In(StringBuilder.class)
  public static StringBuilder repeat(StringBuilder text, CharSequence part, int count) {
    return text.append(part.toString().repeat(count));
  }

  /** Long multiplication, in digits of 32 bits. */
  @In(value = Math.class, isStatic = true)
  public static long multiplyHigh(long x, long y) {
    long mask = 0xFFFF_FFFFL;
    long first = (x >> 32) * (y & mask) + (((x & mask) * (y & mask)) >>> 32);
    long second = (x & mask) * (y >> 32) + (first & mask);
    return (x >> 32) * (y >> 32) + (first >> 32) + (second >> 32);
  }

  /**
   * TeaVM's own draws other numbers from a seed than the JDK specifies, so a seeded search would
   * find other inputs than on the command line. A power of two takes the highest bits. Any other
   * limit takes a remainder, of a draw that does not fall in the last, incomplete stretch.
   */
  @In(Random.class)
  public static int nextInt(Random random, int limit) {
    long range = 1L << 31;
    int draw;
    do {
      draw = random.nextInt() >>> 1;
    } while (draw >= range - range % limit);
    return (int) (Integer.bitCount(limit) == 1 ? (long) draw * limit / range : draw % limit);
  }

  @In(Random.class)
  public static boolean nextBoolean(Random random) {
    return random.nextInt() < 0;
  }

  @In(Duration.class)
  @SuppressWarnings("JavaDurationGetSecondsToToSeconds")
  public static long toSeconds(Duration duration) {
    return duration.getSeconds();
  }

  @In(Matcher.class)
  public static Stream<MatchResult> results(Matcher matcher) {
    var results = new ArrayList<MatchResult>();
    while (matcher.find()) {
      results.add(matcher.toMatchResult());
    }
    return results.stream();
  }

  /**
   * Hipparchus translates its messages with resource bundles, which TeaVM lacks. No reader sees
   * them, since the prover takes any failure of the solver to mean that it found no solution.
   */
  @In(MathRuntimeException.class)
  public static String buildMessage(MathRuntimeException failure, Locale locale) {
    return failure.getSpecifier().getSourceString();
  }

  @In(value = NullArgumentException.class, isStatic = true)
  public static String buildMessage(Locale locale, Localizable specifier, Object[] parts) {
    return specifier.getSourceString();
  }

  /** A browser does not tell its limit on memory. A tab can count on 1 GiB. */
  @In(Runtime.class)
  public static long maxMemory(Runtime runtime) {
    return 1L << 30;
  }

  @In(Runtime.class)
  public static long totalMemory(Runtime runtime) {
    return maxMemory(runtime);
  }

  @In(Runtime.class)
  public static long freeMemory(Runtime runtime) {
    return maxMemory(runtime);
  }
}
