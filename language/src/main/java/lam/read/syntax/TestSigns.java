package lam.read.syntax;

import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import lam.read.syntax.Lexer.Kind;
import lam.read.syntax.Lexer.Margin;
import lam.read.syntax.Lexer.Token;
import lam.term.Names;
import lam.term.SourceFile;
import lam.term.Text;

/**
 * Tells the scanner which words start a test, and which operators separate its terms. These are
 * contextual keywords that are ordinary names elsewhere, so this class tracks whether the scanner
 * is inside a test.
 */
final class TestSigns {
  static final Set<String> EQUAL = Set.of("==");
  static final Set<String> UNEQUAL = Set.of("/=", "!=", "≠");
  static final Set<String> AT_MOST = Set.of("<=", "≤");

  private static final Set<String> WORDS = Set.of("test", "eval", "conf", "asks");

  /** Matches Elsa's arrows, and also misspelt ones, so that the error can quote them. */
  private static final Pattern ARROW =
      Pattern.compile("=[a-z*~]{1,2}(:[a-z])?>|<[a-z*~]{1,2}(:[a-z])?=");

  private static final Pattern FRACTION = Pattern.compile("-?[0-9]*[.,][0-9]+[ \\t]*(?=:)");

  private final String text;
  private final int end;
  private boolean inTest;
  private int brackets;
  private boolean afterTerm;

  /**
   * Whether the scanner is among the binders of {@code lambda a b: t}. A binder there may be called
   * test and start a line, which must not start a test.
   */
  private boolean inLambdaHead;

  TestSigns(String text, int end) {
    this.text = text;
    this.end = end;
  }

  /** Resets the state, as if the text began with this token. */
  void restart(Token token) {
    inTest = false;
    inLambdaHead = false;
    follow(token);
  }

  void follow(Token token) {
    Kind kind = token.kind();
    if (kind == Kind.TEST) {
      inTest = true;
      brackets = 0;
    } else if (token.inColumnOne() && brackets <= 0 && kind != Kind.RELATION) {
      inTest = false;
    }
    brackets += kind == Kind.OPEN ? 1 : kind == Kind.CLOSE ? -1 : 0;
    afterTerm = kind == Kind.NAME || kind == Kind.CLOSE || kind == Kind.STRING;
    inLambdaHead =
        token.is("lambda") || (inLambdaHead && (kind == Kind.NAME || kind == Kind.COMMA));
  }

  /**
   * Whether the word that ends at {@code after} starts a test: names and a colon must follow it.
   */
  boolean startsTest(String word, int after, Margin margin) {
    if (margin != Margin.NOTHING || inLambdaHead || !WORDS.contains(word)) {
      return false;
    }
    int at = blanksEnd(after);
    boolean afterLambda = false;
    for (int stop = Names.end(text, at, end); stop > at; stop = Names.end(text, at, end)) {
      String name = text.substring(at, stop);
      if (afterLambda || word.equals("asks") || !Names.isName(name)) {
        return false;
      }
      afterLambda = name.equals("lambda");
      at = blanksEnd(stop);
      // Points such as 0.5 are refused, and the parser can say so only if it sees a test.
      Matcher fraction = FRACTION.matcher(text).region(at, end);
      at = name.equals("worth") && fraction.lookingAt() ? fraction.end() : at;
    }
    return at < end
        && text.charAt(at) == ':'
        && (at + 1 == end || "=:≡".indexOf(text.charAt(at + 1)) < 0);
  }

  private int blanksEnd(int start) {
    int at = start;
    while (at < end && Text.isBlank(text.charAt(at)) && !SourceFile.isLineEnd(text.charAt(at))) {
      at++;
    }
    return at;
  }

  /** The offset after a test's operator at {@code start}, or {@code start} if there is none. */
  int relationEnd(int start) {
    if (!inTest || !Names.isSignCharacter(text.charAt(start))) {
      return start;
    }
    int stop = arrowEnd(text, start, end);
    if (stop > start || !afterTerm) {
      return stop;
    }
    stop = Names.end(text, start, end);
    String sign = text.substring(start, stop);
    return EQUAL.contains(sign) || UNEQUAL.contains(sign) || AT_MOST.contains(sign) ? stop : start;
  }

  static int arrowEnd(String text, int start, int end) {
    Matcher arrow = ARROW.matcher(text).region(start, end);
    return arrow.lookingAt() ? arrow.end() : start;
  }
}
