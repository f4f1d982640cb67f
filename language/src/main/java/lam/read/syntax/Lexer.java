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
    /**
     * {@code ->} or {@code →}. It ends binders, but users also write it in types and reductions.
     */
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
    /** An operator between the terms of a test, such as {@code ==} or {@code =b>}. */
    RELATION,
    /** A lexical error: a stray character, or a comment or string that is never closed. */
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
   * A token. For LaTeX the scanner works on the {@link Typeset} text, so a token has two positions.
   *
   * @param start its offset in the file
   * @param at its offset in the scanned text
   * @param length its length in the scanned text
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

  /** The lookahead, as a ring buffer whose length is a power of two. */
  private Token[] ahead = new Token[16];

  private int first;
  private int count;

  public Lexer(Span span, Spelling spelling, Runnable poll) {
    this.poll = poll;
    file = span.file();
    scanner = new Scanner(span, spelling, poll);
    last = new Token(Kind.END, "", span.start(), span.start(), scanner.begin, 0, Margin.NOTHING);
  }

  /** The token at lookahead index {@code skip}, where 0 is the next one. */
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

  /** Backtracks to a token, and forgets everything before it. */
  void restart(Token token) {
    ahead[first] = token;
    count = 1;
    scanner.restart(token);
    last = new Token(Kind.END, "", token.start, token.start, token.at, 0, Margin.NOTHING);
  }

  /** The error for the first {@link Kind#BAD} token in the lookahead, or null if there is none. */
  @Nullable Fault lexicalError() {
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

  /** Replaces the next token by these, for a name that is split into letters. */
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
