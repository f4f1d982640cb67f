package lam.web.standin;

import java.util.ArrayList;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.stream.Stream;

/** Methods of the JDK that TeaVM's classes lack, or get wrong. */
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

  @In(Matcher.class)
  public static Stream<MatchResult> results(Matcher matcher) {
    var results = new ArrayList<MatchResult>();
    while (matcher.find()) {
      results.add(matcher.toMatchResult());
    }
    return results.stream();
  }

  /** A browser does not say. This is what a tab can count on. */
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
