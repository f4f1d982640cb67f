package lam.read.syntax;

import java.util.Set;
import lam.term.Fault;
import lam.term.Names;
import lam.term.SourceFile;
import lam.term.Span;
import lam.term.Text;
import org.jspecify.annotations.Nullable;

/** The lexer for Elsa's files. A character that starts no word or operator is a token by itself. */
final class ElsaTokens {
  static final String ASKS = "asks:";

  /** The words that start an item. */
  static final Set<String> KEYWORDS = Set.of("let", "eval", "conf", ASKS);

  private final SourceFile file;
  private final String source;
  private final int limit;
  private final Runnable poll;
  private int count;
  private int start;
  private int end;
  private int lastEnd;
  private boolean isArrow;
  private String text = "";

  ElsaTokens(Span span, Runnable poll) {
    this.poll = poll;
    file = span.file();
    source = file.text();
    limit = span.end();
    end = span.start();
    next();
  }

  String text() {
    return text;
  }

  Span span() {
    return atEnd() ? file.span(lastEnd, lastEnd) : file.span(start, end);
  }

  /** Where the token before this one ends. */
  int lastEnd() {
    return lastEnd;
  }

  boolean atEnd() {
    return start == limit;
  }

  boolean isWord() {
    return !atEnd() && Character.isLetter(source.codePointAt(start));
  }

  boolean isArrow() {
    return isArrow;
  }

  /** Advances to the next token, and returns the text of the current one. */
  String next() {
    if (++count % Surroundings.POLL_EVERY == 0) {
      poll.run();
    }
    String left = text;
    lastEnd = end;
    start = blanksEnd(end);
    end = atEnd() || isWord() ? start : TestSigns.arrowEnd(source, start, limit);
    isArrow = end > start;
    if (!isArrow && !atEnd()) {
      end = tokenEnd();
    }
    text = Names.canonical(source.substring(start, end));
    return left;
  }

  private int tokenEnd() {
    if (source.startsWith(ASKS, start) && file.span(start, start).column() == 1) {
      return start + ASKS.length();
    } else if (source.startsWith("{-", start)) {
      return limit;
    } else if (source.startsWith("->", start)) {
      return start + 2;
    }
    int at = source.offsetByCodePoints(start, 1);
    while (isWord() && at < limit && continuesWord(source.codePointAt(at))) {
      at = source.offsetByCodePoints(at, 1);
    }
    return at;
  }

  private static boolean continuesWord(int c) {
    return Names.isNameCharacter(c) || c == '#' || c == 'λ';
  }

  /**
   * Skips blanks and comments. Elsa's comments do not nest, and an unclosed one becomes a token.
   */
  private int blanksEnd(int from) {
    int at = from;
    while (at < limit) {
      if (Text.isBlank(source.charAt(at)) || SourceFile.isLineEnd(source.charAt(at))) {
        at++;
      } else if (source.startsWith("--", at)) {
        at = Delimiters.commentEnd(source, at, limit);
      } else if (source.startsWith("{-", at) && source.indexOf("-}", at + 2, limit) >= 0) {
        at = source.indexOf("-}", at + 2, limit) + 2;
      } else {
        break;
      }
    }
    return at;
  }

  boolean take(String sign) {
    boolean found = text.equals(sign);
    if (found) {
      next();
    }
    return found;
  }

  void require(String sign, @Nullable String hint) {
    if (!take(sign)) {
      throw expected("'" + sign + "'", hint);
    }
  }

  Fault expected(String what, @Nullable String hint) {
    if (text.startsWith("{-")) {
      return Faults.noToken("{-", file.span(start, start + 2));
    } else if (text.indexOf(Text.UNDECODED) >= 0) {
      return Text.unexpectedCharacter(file, start, "");
    }
    if (KEYWORDS.contains(text) && file.lineOf(lastEnd) < file.lineOf(start)) {
      // The mistake is in the unfinished item, and not in the one that starts here.
      Span place = file.span(lastEnd, lastEnd);
      return new Fault(Fault.Kind.SYNTAX, "expected " + what + ", but the line ends", place, hint);
    }
    String found = atEnd() ? "the text ends" : "found '" + text + "'";
    return new Fault(Fault.Kind.SYNTAX, "expected " + what + ", but " + found, span(), hint);
  }
}
