package lam.read.syntax;

import java.util.Objects;
import lam.read.syntax.Lexer.Kind;
import lam.read.syntax.Lexer.Token;
import lam.term.Fault;
import lam.term.Remedy;
import lam.term.SourceFile;
import lam.term.Span;
import lam.term.Text;
import org.jspecify.annotations.Nullable;

/**
 * The wording of syntax errors. Where a token suggests a feature of another language, the message
 * names that feature instead of saying only what was expected.
 */
final class Faults {
  static final String LET_ENDS = "each binding of a let ends with ';', the last with 'in'";

  static final String NO_TYPES = "terms have no types in them";
  static final String PREFIX =
      "a function comes before its arguments: define + = add, and write + 1 2";

  /** A hint quotes the user's own text only if it is short enough to fit on the line twice. */
  private static final int LONGEST_QUOTE = 24;

  /** How much of a line is examined to tell whether it is Unlambda. */
  private static final int UNLAMBDA_SAMPLE = 200;

  private Faults() {}

  static Fault expected(Lexer lexer, String what, @Nullable String hint) {
    Token token = lexer.peek(0);
    if (startsNextItem(lexer)) {
      int last = lexer.last().end();
      return fault("expected " + what + ", but the line ends", lexer.file().span(last, last), hint);
    }
    boolean end = token.kind() == Kind.END;
    String found = end ? "the text ends" : "found '" + token.text() + "'";
    return Objects.requireNonNullElse(
        foreign(lexer),
        new Fault(
            end ? Fault.Kind.INCOMPLETE : Fault.Kind.SYNTAX,
            "expected " + what + ", but " + found,
            lexer.span(token),
            hint));
  }

  /**
   * Whether the next token starts a line with another definition or test. An error that is noticed
   * there belongs to the unfinished text before it.
   */
  private static boolean startsNextItem(Lexer lexer) {
    Token token = lexer.peek(0);
    return token.margin() != Lexer.Margin.TOKENS
        && lexer.last().kind() != Kind.END
        && (token.kind() == Kind.TEST
            || Heads.definition(lexer, 0) > 0
            || (token.is("import") && lexer.kind(1) == Kind.STRING));
  }

  /** The fault for an abstraction or a definition whose head is followed by no term. */
  static Fault noBody(String what, Span head, Token next) {
    return fault(
        "this " + what + " has no body",
        head,
        next.inColumnOne()
            ? "write a term after it; a line that starts in column 1 ends a definition, so indent it to go on"
            : "write a term after it");
  }

  /** The error for a token that follows a complete term. */
  static Fault unexpected(Lexer lexer) {
    Token token = lexer.peek(0);
    @Nullable String hint =
        switch (token.kind()) {
          case CLOSE -> "no '" + (token.text().equals("]") ? "[" : "(") + "' is open here";
          case EQUALS -> "definitions come before the term, each from column 1 or after a ';'";
          case SEMICOLON -> "a source has one term, at its end";
          case IN -> "no 'let' is open here";
          case DOT -> "a dot follows binders, as in \\x y.x; lam has no infix operators";
          default -> null;
        };
    Fault plain = fault("unexpected '" + token.text() + "'", lexer.span(token), hint);
    return Objects.requireNonNullElse(
        foreign(lexer), token.kind() == Kind.SEMICOLON ? plain.offering(Remedy.LINES) : plain);
  }

  /** The error for a definition or a second term that comes after the source's term. */
  static Fault afterTerm(Lexer lexer) {
    return fault(
        "only tests may follow a source's term",
        lexer.span(lexer.peek(0)),
        "move the term to the end; a line that goes on with a test is indented");
  }

  /** The error for a λ that no binder follows. */
  static Fault noBinder(Lexer lexer) {
    Token lambda = lexer.next();
    int after = lexer.kind(0) == Kind.OPEN ? 1 : 0;
    while (after > 0 && lexer.kind(after) == Kind.NAME) {
      after++;
    }
    if (lexer.kind(after) == Kind.COLON) {
      return annotation(lexer.span(lexer.peek(after)));
    }
    return expected(lexer, "a name after '" + lambda.text() + "'", "an abstraction reads \\x.body");
  }

  /** Throws unless the next token is the closing bracket that matches {@code opener}. */
  static void requireCloser(Lexer lexer, Token opener) {
    Token token = lexer.peek(0);
    boolean square = opener.text().equals("[");
    if (token.kind() == Kind.CLOSE && token.text().equals("]") == square) {
      return;
    }
    String closer = square ? "']'" : "')'";
    if (token.kind() == Kind.END || startsNextItem(lexer)) {
      throw neverClosed(opener, lexer);
    }
    throw expected(
        lexer,
        closer,
        square && token.kind() == Kind.EQUALS
            ? "lam reads no substitutions; write (\\x.t) u for t[x := u]"
            : "the '" + opener.text() + "' at " + lexer.span(opener) + " is still open");
  }

  /** The error for a bracket that is never closed, or a let that never reaches its {@code in}. */
  static Fault neverClosed(Token opener, Lexer lexer) {
    // More text at the end cannot close a bracket that the next definition has already cut off.
    return new Fault(
        lexer.kind(0) == Kind.END ? Fault.Kind.INCOMPLETE : Fault.Kind.SYNTAX,
        "this '" + opener.text() + "' is never closed",
        lexer.span(opener),
        switch (opener.text()) {
          case "let" -> LET_ENDS;
          case "[" -> "add a ']'";
          default -> "add a ')'";
        });
  }

  static Fault escape(Span span) {
    return fault("a string has no such escape", span, "the escapes are \\n, \\t, \\\" and \\\\");
  }

  /** The fault for {@code [t]} in a source that uses lists, where it could be meant as either. */
  static Fault groupOrList(Span brackets) {
    String text = brackets.file().text().substring(brackets.start(), brackets.end());
    boolean quotable = text.length() <= LONGEST_QUOTE && text.matches("\\[.*]");
    String inside = quotable ? text.substring(1, text.length() - 1).strip() : "x";
    return fault(
        "this source uses lists, so these brackets could be a list or only parentheses",
        brackets,
        "write [%s,] for a list of one element, or (%1$s) for the term itself".formatted(inside));
  }

  private static Fault annotation(Span colon) {
    return fault("lam reads no type annotations, and has no infix operator ':'", colon, NO_TYPES)
        .offering(Remedy.DERIVE_JUDGMENT);
  }

  static Fault infix(String operator, Span span) {
    return fault(
        "'" + operator + "' is written as an infix operator, and lam has none", span, PREFIX);
  }

  static Fault pattern(String what, Span span) {
    return fault(
        "lam has no patterns: " + what,
        span,
        "write one definition that tests its argument, as in f n = iszero n a b, or with a case");
  }

  private static Fault command(String name, Span span) {
    return fault(
        "'" + name + "' is another tool's command",
        span,
        "a file has only imports, definitions, tests and a term; take this line out");
  }

  /** A specific error if the unexpected next token belongs to another language, or else null. */
  private static @Nullable Fault foreign(Lexer lexer) {
    Token token = lexer.peek(0);
    Span span = lexer.span(token);
    return switch (token.kind()) {
      case COLON -> {
        Token name = token.inColumnOne() ? lexer.peek(1) : token;
        yield name.kind() == Kind.NAME && name.start() == token.end()
            ? command(":" + name.text(), span.file().span(token.start(), name.end()))
            : annotation(span);
      }
      case COMMA ->
          fault(
              "unexpected ',': lam has no tuples or argument lists",
              span,
              "write f a b for f(a, b), and pair a b for (a, b); a list is [a, b]");
      case NAME -> lexer.scanner.isBareSign(token) ? infix(token.text(), span) : null;
      case CLOSE ->
          lexer.last().kind() == Kind.OPEN
              ? fault(
                  "these brackets are empty, and lam has no unit value",
                  span,
                  "write [] for an empty list, and any term, such as I, for one that is not used")
              : null;
      case BULLET -> infix(token.text(), span);
      case ARROW, MAPS_TO ->
          fault(
              "unexpected '" + token.text() + "': lam reads neither types nor reductions",
              span,
              "an arrow follows binders, as in \\x y -> x or f (x => x)");
      default -> null;
    };
  }

  /**
   * The error for text that the lexer rejects. In LaTeX, {@code text} is what the span would show.
   */
  static Fault noToken(String text, Span span) {
    if (text.equals("{-") || text.equals("/*")) {
      return new Fault(
          Fault.Kind.INCOMPLETE,
          "this comment is never closed",
          span,
          text.equals("{-") ? "add a '-}'" : "add a '*/'");
    } else if (text.startsWith("\"") || text.startsWith("“")) {
      return fault(
          "this text has no closing quote",
          span,
          "close it on the same line; \\n is a line break, and \\\" a quote");
    }
    return character(span.file(), span.start(), text.codePointAt(0));
  }

  /** Whether the line goes on as Unlambda: backquotes, and at least two one-letter combinators. */
  private static boolean isUnlambda(SourceFile file, int offset) {
    int end = Math.min(file.line(file.lineOf(offset)).end(), offset + UNLAMBDA_SAMPLE);
    String code =
        file.text().substring(offset, end).replaceAll("[.?].", "i").replaceAll("#.*|\\s", "");
    return code.matches("(?i)`+[skivcdre@|]`*[skivcdre@|][`skivcdre@|]*");
  }

  private static Fault character(SourceFile file, int offset, int c) {
    if (c == '`' && isUnlambda(file, offset)) {
      return fault(
          "this seems to be Unlambda, whose backquote for application lam does not read",
          file.span(offset, offset + 1),
          "write `fx as (f x), and the combinators in capitals: ``skk is S K K");
    } else if (c == '`' && file.text().startsWith("```", offset)) {
      return fault(
          "this is a code fence of Markdown", file.span(offset, offset + 3), "keep only the code");
    }
    String hint =
        switch (c) {
          case '⊢' -> NO_TYPES;
          case '$' -> "lam has no infix operators: write f (g x) for f $ g x. LaTeX needs two $";
          case '”' -> "a string is written \"text\"";
          case '⟨', '⟩', '〈', '〉', '⌜', '⌝', '⌈', '⌉', '«', '»', '‹', '›' -> Foreign.BRACKETS;
          case '`' -> "lam has no infix operators, and a term needs no quotes";
          case '{', '}' -> "group with ( ) or [ ]; a comment is {- text -}";
          case '…' -> "a part of this term was left out";
          default -> "a name is made of letters, digits, _ and ', or of signs such as + and &&";
        };
    if (c == '…') {
      return fault("an ellipsis is no term", file.span(offset, offset + 1), hint)
          .offering(Remedy.EXPAND);
    }
    Fault fault = Text.unexpectedCharacter(file, offset, hint);
    return c == '⊢' ? fault.offering(Remedy.DERIVE_JUDGMENT) : fault;
  }

  private static Fault fault(String message, Span span, @Nullable String hint) {
    return new Fault(Fault.Kind.SYNTAX, message, span, hint);
  }
}
