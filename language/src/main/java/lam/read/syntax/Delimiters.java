package lam.read.syntax;

import lam.term.Names;
import lam.term.SourceFile;

/** Finds where comments and quoted texts end. */
final class Delimiters {
  private Delimiters() {}

  /**
   * The offset after the comment that starts at {@code start}. Returns {@code start} if no comment
   * starts there, and -1 if the comment is never closed.
   */
  static int commentEnd(String text, int start, int end) {
    char c = text.charAt(start);
    char second = start + 1 < end ? text.charAt(start + 1) : ' ';
    if (c == '#' || ((c == '-' || c == '/') && second == c)) {
      int stop = start;
      while (stop < end && !SourceFile.isLineEnd(text.charAt(stop))) {
        stop++;
      }
      return stop;
    } else if (c == '/' && second == '*') {
      int close = text.indexOf("*/", start + 2, end);
      return close < 0 ? -1 : close + 2;
    } else if (c == '{' && second == '-') {
      return nestedCommentEnd(text, start, end);
    }
    return c == '(' && second == '*' ? starredCommentEnd(text, start, end) : start;
  }

  private static int nestedCommentEnd(String text, int start, int end) {
    int depth = 0;
    for (int i = start; i + 1 < end; i++) {
      int change = text.startsWith("{-", i) ? 1 : text.startsWith("-}", i) ? -1 : 0;
      depth += change;
      i += Math.abs(change);
      if (depth == 0) {
        return i + 1;
      }
    }
    return -1;
  }

  /**
   * Finds the end of an ML comment. {@code (* 2 3)} is a product, so the matching parenthesis must
   * have a star before it too.
   */
  private static int starredCommentEnd(String text, int start, int end) {
    int depth = 1;
    for (int i = start + 2; i < end && !text.startsWith("(*", i); i++) {
      depth += text.charAt(i) == '(' ? 1 : text.charAt(i) == ')' ? -1 : 0;
      if (depth == 0) {
        boolean starred = text.charAt(i - 1) == '*' && Names.end(text, start + 1, end) < i;
        return starred ? i + 1 : start;
      }
    }
    return start;
  }

  /**
   * The offset after the string that starts at {@code start}. If the string is not closed on its
   * line, returns the negated offset of the line's end.
   *
   * @param isPath whether a backslash is an ordinary character, as in a Windows path
   */
  static int quoteEnd(String text, int start, int end, boolean isPath) {
    boolean curly = isPath || text.charAt(start) == '“';
    boolean escaped = false;
    int at = start + 1;
    for (; at < end && !SourceFile.isLineEnd(text.charAt(at)); at++) {
      char c = text.charAt(at);
      if (!escaped && (c == '"' || (curly && c == '”'))) {
        return at + 1;
      }
      escaped = !escaped && !isPath && c == '\\';
    }
    return -at;
  }
}
