package lam.launcher.repl;

import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import lam.launcher.options.Usage;
import lam.term.Span;

/** The two terms of {@code :equal}. */
record Sides(Span left, Span right) {
  /** As on a command line. */
  private static final Pattern QUOTED =
      Pattern.compile("(?s)\\s*(['\"])(.+)\\1\\s+(['\"])(.+)\\3\\s*");

  private static final Pattern STRING = Pattern.compile("\"(?:[^\"\\\\]++|\\\\.)*+\"");

  private static final Pattern SIGN = Pattern.compile("(?<=[\\s)\\]])==?(?=[\\s(\\[\\\\λ])|,");

  /**
   * Cuts at the first sign that has a whole term before it. Without one, the right term is the last
   * name, or the last parentheses.
   */
  static Sides of(Span text, Predicate<Span> isUnfinished) {
    String all = text.file().text();
    Matcher quoted = QUOTED.matcher(all).region(text.start(), text.end());
    if (quoted.matches()) {
      return new Sides(
          text.file().span(quoted.start(2), quoted.end(2)),
          text.file().span(quoted.start(4), quoted.end(4)));
    }
    String outside = outsideParentheses(all, text.start());
    Matcher sign = SIGN.matcher(outside);
    while (sign.find()) {
      Sides sides = cut(text, sign.start(), sign.end());
      // Neither let a = t nor λx,y.t is cut.
      boolean inHead =
          outside.substring(0, sign.start()).matches("(?s).*([\\\\λ]|\\blet\\s)[^.=]*");
      if (!inHead && !isUnfinished.test(sides.left)) {
        return sides;
      }
    }
    Matcher last = Pattern.compile("(\\(_*\\)|\\[_*]|[^\\s()\\[\\]]+)\\s*$").matcher(outside);
    if (!last.find()
        || outside.substring(0, last.start()).isBlank()
        || outside.matches("(?s).*[\\\\λ].*")) {
      throw Usage.fault(":equal needs two terms", "write :equal A == B");
    }
    return cut(text, last.start(), last.start());
  }

  private static Sides cut(Span text, int from, int to) {
    return new Sides(text.file().span(text.start(), from), text.file().span(to, text.end()));
  }

  /**
   * The text with spaces before {@code start}, and underscores for all in parentheses or quotes.
   */
  private static String outsideParentheses(String text, int start) {
    var outside = new StringBuilder(" ".repeat(start));
    int depth = 0;
    String masked =
        STRING
            .matcher(text.substring(start))
            .replaceAll(it -> "(" + "_".repeat(it.group().length() - 2) + ")");
    for (int i = 0; i < masked.length(); i++) {
      char c = masked.charAt(i);
      depth -= c == ')' || c == ']' ? 1 : 0;
      outside.append(depth > 0 ? '_' : c);
      depth += c == '(' || c == '[' ? 1 : 0;
    }
    return outside.toString();
  }
}
