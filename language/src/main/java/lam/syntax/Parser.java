package lam.syntax;

import java.util.ArrayDeque;
import java.util.Objects;
import lam.syntax.Lexer.Kind;
import lam.syntax.Lexer.Token;
import org.jspecify.annotations.Nullable;

/** Reads one term. The constructs still open are kept on a stack of its own, not the host's. */
final class Parser {
  private enum Construct {
    WHOLE,
    PARENTHESES,
    ABSTRACTION,
    LET_VALUE,
    LET_BODY
  }

  /** An open construct, and the application being read inside it. */
  private static final class Frame {
    final Construct construct;
    final int start;
    final Token opener;
    final @Nullable String definition;
    int applicationStart = -1;

    Frame(Construct construct, int start, Token opener, @Nullable String definition) {
      this.construct = construct;
      this.start = start;
      this.opener = opener;
      this.definition = definition;
    }
  }

  private final SourceFile file;
  private final Lexer lexer;
  private final TermBuilder builder;
  private final ArrayDeque<Frame> frames = new ArrayDeque<>();
  private boolean inDefinition;

  /** How many parentheses and bindings are open. Inside one, layout ends nothing. */
  private int brackets;

  Parser(SourceFile file, Lexer lexer, TermBuilder builder) {
    this.file = file;
    this.lexer = lexer;
    this.builder = builder;
  }

  /** Reads a term that runs to the end of the text. */
  Term term() {
    read(null);
    if (lexer.peek(0).kind() != Kind.END) {
      throw unexpected(lexer.peek(0));
    }
    return builder.build();
  }

  /** Reads {@code name = t}, up to a semicolon or the next line that starts in column 1. */
  Term definition() {
    inDefinition = true;
    Token name = lexer.next();
    lexer.next();
    builder.bind(name.text());
    read(name.text());
    builder.binding(spanOf(name), new Span(file, name.start(), lexer.lastEnd(), name.text()));
    Token next = lexer.peek(0);
    if (next.kind() == Kind.SEMICOLON) {
      lexer.next();
    } else if (next.kind() != Kind.END && !next.inColumnOne()) {
      throw unexpected(next);
    }
    return builder.build();
  }

  private void read(@Nullable String definition) {
    frames.push(new Frame(Construct.WHOLE, lexer.peek(0).start(), lexer.peek(0), definition));
    while (!frames.isEmpty()) {
      Token token = lexer.peek(0);
      switch (endsDefinition(token) ? Kind.END : token.kind()) {
        case NAME -> {
          builder.name(lexer.next().text(), spanFrom(token.start()));
          operand(token.start());
        }
        case OPEN -> {
          brackets++;
          open(Construct.PARENTHESES, token.start(), lexer.next());
        }
        case LAMBDA -> binders();
        case LET -> binding(lexer.next().start());
        default -> close(token);
      }
    }
  }

  private boolean endsDefinition(Token token) {
    boolean justAfterIn = top().construct == Construct.LET_BODY && top().applicationStart < 0;
    return inDefinition && brackets == 0 && token.inColumnOne() && !justAfterIn;
  }

  /** The names up to a dot are all binders. Without a dot, only the first is. */
  private void binders() {
    Token lambda = lexer.next();
    int names = 0;
    while (lexer.peek(names).kind() == Kind.NAME && !endsDefinition(lexer.peek(names))) {
      names++;
    }
    if (names == 0) {
      throw expected("a name after '" + lambda.text() + "'", "an abstraction reads \\x.body");
    }
    boolean dotted = lexer.peek(names).kind() == Kind.DOT;
    for (int i = 0; i < (dotted ? names : 1); i++) {
      Token name = lexer.next();
      builder.bind(name.text());
      open(Construct.ABSTRACTION, i == 0 ? lambda.start() : name.start(), name);
    }
    if (dotted) {
      lexer.next();
    }
  }

  private void binding(int start) {
    brackets++;
    String hint = "a let reads: let a = t; b = u in v";
    Token name = take(Kind.NAME, "a name to bind", hint);
    take(Kind.EQUALS, "'=' after '" + name.text() + "'", hint);
    builder.bind(name.text());
    frames.push(new Frame(Construct.LET_VALUE, start, name, name.text()));
  }

  /** Ends the innermost construct, before a token that cannot continue it. */
  private void close(Token token) {
    Frame frame = top();
    if (frame.applicationStart < 0) {
      throw expected(
          "a term",
          endsDefinition(token)
              ? "a line that starts in column 1 ends a definition; indent it to go on"
              : null);
    }
    Span span = spanFrom(frame.start);
    frames.pop();
    switch (frame.construct) {
      case WHOLE -> {}
      case PARENTHESES -> {
        closeParenthesis(frame.opener, token);
        operand(frame.start);
      }
      case ABSTRACTION -> {
        builder.abstraction(span);
        operand(frame.start);
      }
      case LET_VALUE -> closeBinding(frame, span);
      case LET_BODY -> {
        builder.let(spanFrom(frame.opener.start()), span);
        operand(frame.start);
      }
    }
  }

  private void closeParenthesis(Token opener, Token token) {
    if (token.kind() == Kind.END) {
      throw new Fault(
          Fault.Kind.INCOMPLETE, "this '(' is never closed", spanOf(opener), "add a ')'");
    }
    if (token.kind() != Kind.CLOSE) {
      throw expected("')'", "the '(' at " + spanOf(opener) + " is still open");
    }
    lexer.next();
    brackets--;
  }

  private void closeBinding(Frame frame, Span span) {
    builder.binding(spanOf(frame.opener), span);
    builder.bind(frame.opener.text());
    open(Construct.LET_BODY, frame.start, frame.opener);
    boolean semicolon = lexer.peek(0).kind() == Kind.SEMICOLON;
    if (semicolon) {
      lexer.next();
    }
    if (semicolon && lexer.peek(0).kind() != Kind.IN) {
      binding(lexer.peek(0).start());
    } else {
      take(Kind.IN, "';' or 'in'", "each binding of a let ends with ';', the last with 'in'");
    }
    brackets--;
  }

  /** A term has been read from {@code start}: it begins or extends the current application. */
  private void operand(int start) {
    Frame frame = top();
    if (frame.applicationStart < 0) {
      frame.applicationStart = start;
    } else {
      builder.application(spanFrom(frame.applicationStart));
    }
  }

  private void open(Construct construct, int start, Token opener) {
    frames.push(new Frame(construct, start, opener, top().definition));
  }

  private Frame top() {
    return Objects.requireNonNull(frames.peek());
  }

  private Span spanFrom(int start) {
    return new Span(file, start, lexer.lastEnd(), top().definition);
  }

  private Span spanOf(Token token) {
    return file.span(token.start(), token.end());
  }

  private Token take(Kind kind, String what, String hint) {
    if (lexer.peek(0).kind() != kind) {
      throw expected(what, hint);
    }
    return lexer.next();
  }

  private Fault expected(String what, @Nullable String hint) {
    Token token = lexer.peek(0);
    boolean end = token.kind() == Kind.END;
    String found = end ? "the text ends" : "found '" + token.text() + "'";
    return new Fault(
        end ? Fault.Kind.INCOMPLETE : Fault.Kind.SYNTAX,
        "expected " + what + ", but " + found,
        spanOf(token),
        hint);
  }

  private Fault unexpected(Token token) {
    String hint =
        switch (token.kind()) {
          case CLOSE -> "no '(' is open here";
          case EQUALS -> "definitions come before the term, each from column 1 or after a ';'";
          case SEMICOLON -> "';' ends a definition or a binding, not the program's term";
          case IN -> "no 'let' is open here";
          case DOT -> "a dot follows the binders of an abstraction, as in \\x y.x";
          default -> "quotes belong to import lines, which come before the term";
        };
    return new Fault(Fault.Kind.SYNTAX, "unexpected '" + token.text() + "'", spanOf(token), hint);
  }
}
