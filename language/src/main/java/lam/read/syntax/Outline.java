package lam.read.syntax;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import lam.read.syntax.Lexer.Kind;
import lam.read.syntax.Lexer.Token;
import lam.term.Fault;
import org.jspecify.annotations.Nullable;

/**
 * Facts that need a pass over all tokens of a text. They are computed on demand, and most texts
 * never need them.
 *
 * @param letsWithoutIn the offsets of the lets without a matching {@code in}, which are definitions
 * @param defined the names that are defined at the top level, anywhere in the text
 * @param lexicalError the first lexical error
 * @param branchStarts the offsets of each {@code of} or bar that a pattern and an arrow follow. No
 *     term has that form, so a text with one of them must be meant to have a case
 * @param dataHeads the names T of all heads {@code data T =}
 * @param usesData whether the name {@code data} occurs other than in a head {@code data T =}
 */
record Outline(
    Set<Integer> letsWithoutIn,
    Set<String> defined,
    @Nullable Fault lexicalError,
    Set<Integer> branchStarts,
    Set<String> dataHeads,
    boolean usesData) {
  static final Outline EMPTY = new Outline(Set.of(), Set.of(), null, Set.of(), Set.of(), false);

  private static final int TOP = -1;

  static Outline of(Lexer lexer) {
    var lets = new ArrayDeque<Integer>();
    var bindings = new ArrayList<Map.Entry<String, Integer>>();
    @Nullable Fault lexicalError = null;
    var patterns = new PatternFinder();
    var dataHeads = new HashSet<String>();
    boolean usesData = false;
    for (Token token = lexer.peek(0); token.kind() != Kind.END; token = lexer.peek(0)) {
      patterns.follow(token);
      if (DeclarationParser.hasHead(lexer)) {
        dataHeads.add(lexer.peek(1).text());
      } else {
        usesData |= token.is("data");
      }
      String name = Heads.definedName(lexer);
      if (name != null) {
        bindings.add(Map.entry(name, lets.isEmpty() ? TOP : lets.element()));
      } else if (token.kind() == Kind.LET) {
        lets.push(token.start());
      } else if (token.kind() == Kind.IN) {
        lets.poll();
      } else if (token.kind() == Kind.BAD && lexicalError == null) {
        lexicalError = lexer.lexicalError();
      }
      lexer.next();
    }
    Set<Integer> letsWithoutIn = new HashSet<>(lets);
    Set<String> defined = new HashSet<>();
    bindings.stream()
        .filter(it -> it.getValue() == TOP || letsWithoutIn.contains(it.getValue()))
        .forEach(it -> defined.add(it.getKey()));
    return new Outline(letsWithoutIn, defined, lexicalError, patterns.starts, dataHeads, usesData);
  }

  /**
   * Finds each {@code of} or bar that a pattern and an arrow follow, in one pass over the tokens.
   */
  private static final class PatternFinder {
    final Set<Integer> starts = new HashSet<>();

    /** The last {@code of} or bar, while the tokens after it could be a pattern. */
    private @Nullable Token start;

    private boolean isEmpty;
    private int brackets;

    /** Whether the tokens are binders, as in {@code \of x -> t} and {@code fun of x -> t}. */
    private boolean inHead;

    void follow(Token token) {
      Kind kind = token.kind();
      boolean isWord = kind == Kind.NAME && Heads.WORDS.contains(token.text());
      inHead =
          kind == Kind.LAMBDA || isWord || (inHead && (kind == Kind.NAME || kind == Kind.COMMA));
      brackets += kind == Kind.OPEN ? 1 : kind == Kind.CLOSE ? -1 : 0;
      boolean mayStart = !inHead && (token.is("of") || token.is("|"));
      if (mayStart) {
        start = token;
        brackets = 0;
      } else if (start != null
          && !isEmpty
          && brackets == 0
          && (kind == Kind.ARROW || kind == Kind.MAPS_TO)) {
        starts.add(start.start());
        start = null;
      } else if (inHead || token.inColumnOne() || brackets < 0 || !mayBeInPattern(kind)) {
        start = null;
      }
      isEmpty = mayStart;
    }

    /** Patterns of other languages count too, so that they get an error that names them. */
    private boolean mayBeInPattern(Kind kind) {
      return switch (kind) {
        case NAME, OPEN, CLOSE, STRING -> true;
        case COLON -> !isEmpty;
        default -> kind == Kind.COMMA && brackets > 0;
      };
    }
  }
}
