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
 * @param branchStarts the offsets of each {@code of} that a pattern and an arrow follow. No term
 *     has that form, so a text with one of them must be meant to have a case
 * @param usesData whether the name {@code data} occurs other than in a head {@code data T =}
 */
record Outline(
    Set<Integer> letsWithoutIn,
    Set<String> defined,
    @Nullable Fault lexicalError,
    Set<Integer> branchStarts,
    boolean usesData) {
  static final Outline EMPTY = new Outline(Set.of(), Set.of(), null, Set.of(), false);

  private static final int TOP = -1;

  static Outline of(Lexer lexer) {
    var lets = new ArrayDeque<Integer>();
    var bindings = new ArrayList<Map.Entry<String, Integer>>();
    @Nullable Fault lexicalError = null;
    var patterns = new PatternFinder();
    boolean usesData = false;
    for (Token token = lexer.peek(0); token.kind() != Kind.END; token = lexer.peek(0)) {
      patterns.follow(token);
      usesData |= token.is("data") && !DeclarationParser.hasHead(lexer);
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
    return new Outline(letsWithoutIn, defined, lexicalError, patterns.starts, usesData);
  }

  /** Finds each {@code of} that a pattern and an arrow follow, in one pass over the tokens. */
  private static final class PatternFinder {
    final Set<Integer> starts = new HashSet<>();

    /** The last {@code of}, while the tokens after it could be a pattern. */
    private @Nullable Token of;

    private int brackets;
    private int unansweredCases;

    /** Whether the tokens are binders, as in {@code \of x -> t} and {@code fun of x -> t}. */
    private boolean inHead;

    void follow(Token token) {
      Kind kind = token.kind();
      boolean isWord =
          kind == Kind.NAME && Heads.WORDS.contains(token.text()) && unansweredCases == 0;
      inHead =
          kind == Kind.LAMBDA || isWord || (inHead && (kind == Kind.NAME || kind == Kind.COMMA));
      brackets += kind == Kind.OPEN ? 1 : kind == Kind.CLOSE ? -1 : 0;
      if (inHead) {
        of = null;
      } else if (token.is("of")) {
        of = token;
        brackets = 0;
        unansweredCases = Math.max(0, unansweredCases - 1);
      } else if (of != null && brackets == 0 && (kind == Kind.ARROW || kind == Kind.MAPS_TO)) {
        starts.add(of.start());
        of = null;
      } else if (token.inColumnOne() || brackets < 0 || !mayBeInPattern(kind)) {
        of = null;
      }
      unansweredCases += token.is("case") && !inHead ? 1 : 0;
    }

    /** Patterns of other languages count too, so that they get an error that names them. */
    private boolean mayBeInPattern(Kind kind) {
      return switch (kind) {
        case NAME, OPEN, CLOSE, STRING, COLON -> true;
        default -> kind == Kind.COMMA && brackets > 0;
      };
    }
  }
}
