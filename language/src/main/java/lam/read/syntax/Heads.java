package lam.read.syntax;

import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import lam.read.syntax.Lexer.Kind;
import lam.read.syntax.Lexer.Margin;
import lam.read.syntax.Lexer.Token;
import lam.term.Names;
import org.jspecify.annotations.Nullable;

/**
 * Recognises the head of an abstraction or a definition, which is everything before its body. The
 * methods only look ahead, and consume no token.
 */
public final class Heads {
  /** Words that act as λ when binders and a separator follow, and are ordinary names elsewhere. */
  static final Set<String> WORDS = Set.of("fun", "fn", "lambda", "^");

  /**
   * A head that consists of the next {@code length} tokens. The names from the token at index
   * {@code first} on are its binders.
   *
   * @param separator the kind of the last token, if it separates the binders from the body
   */
  record Head(int first, int length, @Nullable Kind separator) {}

  /**
   * A sequence of names, possibly separated by commas or enclosed in parentheses.
   *
   * @param end the lookahead index of the token after the sequence
   * @param listed whether it is in parentheses
   * @param comma the lookahead index of the first comma, or 0 if there is none
   */
  private record NameSequence(int names, int end, boolean listed, int comma) {}

  private final Lexer lexer;
  private final Visible scope;
  private final Predicate<Token> endsDefinition;

  /**
   * An earlier lookahead has shown that no word before this offset starts a head. Without this
   * memo, parsing {@code fun fun fun …} would be quadratic.
   */
  private int noHeadBefore;

  Heads(Lexer lexer, Visible scope, Predicate<Token> endsDefinition) {
    this.lexer = lexer;
    this.scope = scope;
    this.endsDefinition = endsDefinition;
  }

  /**
   * The head after a λ. All names up to a separator are binders. Without one, only the first is.
   */
  @Nullable Head afterLambda() {
    NameSequence run = run(1);
    if (run.names == 0) {
      return null;
    } else if (isSeparator(lexer.kind(run.end))) {
      return separated(1, run.end);
    } else if (run.listed) {
      return noneIs(scope::isDefined, run) ? new Head(1, run.end, null) : null;
    }
    return run.comma > 0 ? separated(1, run.comma) : new Head(1, 2, null);
  }

  /** The head of {@code fun x -> t}, {@code lambda x: t} or Scheme's {@code (lambda (x) t)}. */
  @Nullable Head afterWord() {
    Token word = lexer.peek(0);
    if (!WORDS.contains(word.text()) || word.start() < noHeadBefore) {
      return null;
    }
    NameSequence run = run(1);
    Kind after = lexer.kind(run.end);
    if (run.names > 0 && (isSeparator(after) || (word.is("lambda") && after == Kind.COLON))) {
      return separated(1, run.end);
    } else if (!run.listed) {
      // The memo must stop before words that could still start a head: the last one, whose binders
      // may be in parentheses, and a "lambda" before a colon.
      int next = 1;
      while (next < run.end - 1 && !(after == Kind.COLON && lexer.peek(next).is("lambda"))) {
        next++;
      }
      noHeadBefore = run.names == 0 ? 0 : lexer.peek(next).start();
      return null;
    }
    boolean scheme =
        run.names > 0
            && word.is("lambda")
            && lexer.last().kind() == Kind.OPEN
            && !scope.isKnown("lambda")
            && (after == Kind.NAME || after == Kind.OPEN)
            && noneIs(run.names == 1 ? scope::isDefined : scope::isKnown, run);
    return scheme ? new Head(1, run.end, null) : null;
  }

  /**
   * The head of {@code x => t} or {@code (x, y) => t}. With a known name before it, as in {@code I
   * → I}, a plain arrow is taken for a reduction.
   */
  @Nullable Head alone() {
    NameSequence run = lexer.kind(0) == Kind.OPEN ? run(0) : null;
    int end = run == null ? 1 : run.end;
    if (run != null && (run.names == 0 || (run.names > 1 && run.comma == 0))) {
      return null;
    }
    Kind after = lexer.kind(end);
    boolean binds =
        after == Kind.MAPS_TO
            || (after == Kind.ARROW && !scope.isKnown(lexer.peek(end / 2).text()));
    return binds && !isLambda(lexer.peek(0)) ? separated(0, end) : null;
  }

  /**
   * Whether the next name is the binder of {@code x => t}, after so many terms of an application.
   */
  boolean isBinder(int operands) {
    return operands == 0 && alone() != null;
  }

  /** A further binder that has no λ of its own, such as {@code y.} in {@code λx.y.t}. */
  @Nullable Head chained() {
    Token name = lexer.peek(0);
    if (name.kind() != Kind.NAME
        || endsDefinition.test(name)
        || lexer.kind(1) != Kind.DOT
        || isLambda(name)) {
      return null;
    }
    Token dot = lexer.peek(1);
    if (dot.start() > name.end() && scope.isKnown(name.text())) {
      throw Faults.infix(dot.text(), lexer.span(dot));
    }
    return separated(0, 1);
  }

  /** The number of names in a head {@code f x y =} at lookahead index {@code from}, or 0. */
  static int definition(Lexer lexer, int from) {
    int end = from;
    while (lexer.kind(end) == Kind.NAME
        && (end == from || lexer.peek(end).margin() == Margin.TOKENS)) {
      end++;
    }
    return lexer.kind(end) == Kind.EQUALS ? end - from : 0;
  }

  /** The name f if a definition {@code f x =} starts at the next token, or else null. */
  static @Nullable String definedName(Lexer lexer) {
    boolean starts = lexer.last().kind() != Kind.NAME || lexer.peek(0).margin() != Margin.TOKENS;
    return starts && definition(lexer, 0) > 0 ? lexer.peek(isKeyword(lexer) ? 1 : 0).text() : null;
  }

  /** Whether a definition's first name is only a keyword, as rec is in {@code let rec f x =}. */
  static boolean isKeyword(Lexer lexer) {
    int names = definition(lexer, 0);
    return names > 1
        && switch (lexer.peek(0).text()) {
          case "rec" -> lexer.last().kind() == Kind.LET;
          case "def", "val" -> true;
          // Haskell's const is a function, as in const x = \y.x.
          case "const" ->
              names == 2
                  && (!lexer.peek(1).text().matches("[a-z]") || lexer.kind(4) == Kind.MAPS_TO);
          default -> false;
        };
  }

  /**
   * Unicode counts 𝜆 as a letter, so {@code 𝜆x} is lexed as one name. Refusing it as a binder
   * makes this parse fail, and the text is then parsed with 𝜆 as λ.
   */
  private static boolean isLambda(Token name) {
    return Typeset.hasLambdaLetter(name.text());
  }

  private NameSequence run(int from) {
    boolean listed = lexer.kind(from) == Kind.OPEN;
    int names = 0;
    int comma = 0;
    int end = listed ? from + 1 : from;
    for (; !endsDefinition.test(lexer.peek(end)); end++) {
      if (lexer.kind(end) == Kind.NAME) {
        names++;
      } else if (lexer.kind(end) == Kind.COMMA && names > 0 && lexer.kind(end - 1) == Kind.NAME) {
        comma = comma == 0 ? end : comma;
      } else {
        break;
      }
    }
    if (!listed) {
      return new NameSequence(names, end, false, comma);
    }
    return new NameSequence(lexer.kind(end) == Kind.CLOSE ? names : 0, end + 1, true, comma);
  }

  private boolean noneIs(Predicate<String> test, NameSequence run) {
    return IntStream.range(1, run.end)
        .mapToObj(i -> lexer.peek(i).text())
        .noneMatch(name -> Names.isNumber(name) || test.test(name));
  }

  public static boolean isSeparator(Kind kind) {
    return switch (kind) {
      case DOT, ARROW, MAPS_TO, BULLET -> true;
      default -> false;
    };
  }

  private Head separated(int first, int separator) {
    return new Head(first, separator + 1, lexer.kind(separator));
  }
}
