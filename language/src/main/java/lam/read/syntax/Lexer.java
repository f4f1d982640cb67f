package lam.read.syntax;

import java.util.List;
import lam.term.Fault;
import lam.term.SourceFile;
import lam.term.Span;
import org.jspecify.annotations.Nullable;

/** The tokens of a text, with any amount of lookahead. */
public final class Lexer {
  public enum Kind {
    LAMBDA,
    DOT,
    /** {@code ->} and its like, which also write types and reductions. */
    ARROW,
    /** {@code =>} and {@code ↦}. */
    MAPS_TO,
    /** A raised dot, which some write after binders and others for application. */
    BULLET,
    COLON,
    COMMA,
    OPEN,
    CLOSE,
    EQUALS,
    SEMICOLON,
    LET,
    IN,
    NAME,
    STRING,
    /** The word that starts a test, or a sheet's {@code asks}. */
    TEST,
    /** A sign between two terms of a test. */
    RELATION,
    /** What is no token: a stray character, or a comment or quote that is never closed. */
    BAD,
    END
  }

  /** What comes before a token on its line. */
  public enum Margin {
    NOTHING,
    BLANKS,
    TOKENS
  }

  /**
   * A word or a sign.
   *
   * @param start where it starts in the file
   * @param at where it starts in the text that is cut, which differs if that was typeset
   * @param length how long it is there
   */
  public record Token(
      Kind kind, String text, int start, int end, int at, int length, Margin margin) {
    boolean inColumnOne() {
      return margin == Margin.NOTHING;
    }

    boolean startsTerm() {
      return kind == Kind.NAME
          || kind == Kind.OPEN
          || kind == Kind.LAMBDA
          || kind == Kind.LET
          || kind == Kind.STRING;
    }

    boolean is(String name) {
      return kind == Kind.NAME && text.equals(name);
    }
  }

  final Scanner scanner;
  private final SourceFile file;
  private final Runnable poll;
  private int scanned;
  private Token last;

  /** A ring of the tokens looked at and not yet taken. Its length is a power of two. */
  private Token[] ahead = new Token[16];

  private int first;
  private int count;

  public Lexer(Span span, Spelling spelling, Runnable poll) {
    this.poll = poll;
    file = span.file();
    scanner = new Scanner(span, spelling, poll);
    last = new Token(Kind.END, "", span.start(), span.start(), scanner.begin, 0, Margin.NOTHING);
  }

  /** The token that comes after {@code skip} others. */
  public Token peek(int skip) {
    while (count <= skip) {
      if (++scanned % Surroundings.POLL_EVERY == 0) {
        poll.run();
      }
      makeRoom();
      ahead[first + count++ & ahead.length - 1] = scanner.next();
    }
    return ahead[first + skip & ahead.length - 1];
  }

  Kind kind(int skip) {
    return peek(skip).kind;
  }

  public Token next() {
    last = peek(0);
    first = first + 1 & ahead.length - 1;
    count--;
    return last;
  }

  /** Takes the next token if it is of this kind. */
  boolean take(Kind kind) {
    boolean found = kind(0) == kind;
    if (found) {
      next();
    }
    return found;
  }

  /** The last token taken. */
  Token last() {
    return last;
  }

  /** Goes back to a token, as if the text began there. */
  void restart(Token token) {
    ahead[first] = token;
    count = 1;
    scanner.restart(token);
    last = new Token(Kind.END, "", token.start, token.start, token.at, 0, Margin.NOTHING);
  }

  /** The fault for the first {@link Kind#BAD} that has been looked at, and not taken. */
  @Nullable Fault obstacle() {
    for (int i = 0; i < count; i++) {
      Token token = peek(i);
      if (token.kind == Kind.BAD) {
        return Faults.noToken(token.text, span(token));
      }
    }
    return null;
  }

  SourceFile file() {
    return file;
  }

  Span span(Token token) {
    return file.span(token.start, token.end);
  }

  /** Puts other tokens in the place of the next. */
  void replace(List<Token> tokens) {
    Token before = last;
    next();
    last = before;
    for (Token token : tokens.reversed()) {
      makeRoom();
      first = first - 1 & ahead.length - 1;
      ahead[first] = token;
      count++;
    }
  }

  private void makeRoom() {
    if (count == ahead.length) {
      var larger = new Token[2 * count];
      System.arraycopy(ahead, first, larger, 0, count - first);
      System.arraycopy(ahead, 0, larger, count - first, first);
      ahead = larger;
      first = 0;
    }
  }
}
