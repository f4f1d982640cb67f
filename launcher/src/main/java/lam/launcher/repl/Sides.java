package lam.launcher.repl;

import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import lam.launcher.options.Usage;
import lam.term.Span;

/** The two terms of {@code :equal}. */
record Sides(Span left, Span right) {
  /** Two terms in quotes, as they would be given to {@code lam equal}. */
  private static final Pattern QUOTED =
      Pattern.compile("(?s)\\s*(['\"])(.+)\\1\\s+(['\"])(.+)\\3\\s*");

  private static final Pattern STRING = Pattern.compile("\"(?:[^\"\\\\]++|\\\\.)*+\"");

  private static final Pattern SIGN = Pattern.compile("(?<=[\\s)\\]])==?(?=[\\s(\\[\\\\λ])|,");

  /**
   * Splits the text at the first {@code ==}, {@code =} or comma that follows a complete term.
   * Without one, the right term is the last name or the last parenthesized group.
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
      // The sign may belong to a binder, as in let a = t or λx,y.t.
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
   * Masks the text so that only its top level can match: what comes before {@code start} becomes
   * spaces, and what is inside parentheses or quotes becomes underscores.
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
