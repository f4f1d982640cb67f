package lam.derive;

import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import lam.machine.Code;
import lam.term.Term;
import lam.term.Terms;
import lam.types.TypeSystem;
import org.jspecify.annotations.Nullable;

/**
 * Tells the input's terms from the program's, for split types. The machine tells them apart by
 * their code, but a derivation has only terms. So the input is copied, and then shares no subterm
 * with the program.
 */
final class Colouring {
  private final Map<Term, Term> input = new IdentityHashMap<>();

  /** The applications around the input, which hold its copy instead. */
  private final Map<Term, Term> around = new IdentityHashMap<>();

  final Predicate<Term> isInput;

  /** The input is the argument of {@code site}, which is the term or the term's own argument. */
  Colouring(Term term, Term.@Nullable App site, TypeSystem system) {
    if (system.isSplit() && site != null) {
      var copy = new Term.App(site.function(), Terms.copy(site.argument(), input), site.span());
      around.put(site, copy);
      around.putIfAbsent(term, new Term.App(((Term.App) term).function(), copy, term.span()));
    }
    isInput = new HashSet<>(input.values())::contains;
  }

  /** The derivation's term for a subterm of some code. */
  Term of(Term term, Code code) {
    if (around.isEmpty()) {
      return term;
    }
    return code.isInput()
        ? Objects.requireNonNull(input.get(term))
        : around.getOrDefault(term, term);
  }
}
