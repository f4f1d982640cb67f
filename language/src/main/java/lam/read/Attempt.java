package lam.read;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import lam.read.Lexer.Token;
import lam.term.Diagnostic;
import lam.term.Fault;
import lam.term.Span;
import lam.term.Term;
import org.jspecify.annotations.Nullable;

/** One reading of a text in one spelling: what came of it, and what was seen on the way. */
final class Attempt {
  final Span text;
  final Spelling spelling;

  /** Its own are those of the text, and the earlier ones lie below them. */
  final Definitions definitions;

  @Nullable Term term;
  @Nullable Fault fault;
  final List<Diagnostic> warnings = new ArrayList<>();

  /** The names that a judgment's term has free, in the order of their indices. */
  Set<String> assumed = Set.of();

  /** The uses of names that nothing binds or defines, in order. */
  final List<Token> free = new ArrayList<>();

  final List<Use> uses = new ArrayList<>();

  final Letters letters = new Letters();

  /** The first binder that looks like letters {@linkplain Letters#runTogether run together}. */
  @Nullable Token joinedBinder;

  /** The places where {@code \lambda} binds a variable of that name. */
  final Set<Integer> namedLambdas = new HashSet<>();

  /** Whether some other {@code \lambda} is LaTeX. */
  boolean hasLatexLambda;

  /** Whether {@code (lambda (x) t)} was read as an abstraction. */
  boolean hasSchemeLambda;

  /** The first binder without a dot that may be none, as in {@code λ 1 1} or {@code \lambda 1}. */
  @Nullable Span doubtfulBinder;

  /** The name of the definition that was read last, if that has parameters. */
  @Nullable String lastClause;

  /** The term, or else the first definition, to which the spelling made a difference. */
  @Nullable String shown;

  Attempt(Span text, Spelling spelling, Definitions earlier) {
    this.text = text;
    this.spelling = spelling;
    definitions = earlier.layer();
  }

  boolean reads() {
    return fault == null;
  }
}
