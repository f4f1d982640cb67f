package lam.derive;

import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.function.Predicate;
import lam.term.Term;
import lam.term.Terms;
import lam.types.TypeSystem;
import org.jspecify.annotations.Nullable;

/**
 * A term in which program and input share no subterm, so that each object has one colour.
 *
 * @param isInput the colours
 */
record Colouring(Term term, Predicate<Term> isInput) {
  /** The input is the argument of {@code site}, which is the term or the term's own argument. */
  static Colouring of(Term term, Term.@Nullable App site, TypeSystem system) {
    if (system != TypeSystem.SPLIT || site == null) {
      return new Colouring(term, _ -> false);
    }
    var copies = new IdentityHashMap<Term, Term>();
    Term coloured = new Term.App(site.function(), Terms.copy(site.argument(), copies), site.span());
    if (term != site) {
      coloured = new Term.App(((Term.App) term).function(), coloured, term.span());
    }
    return new Colouring(coloured, new HashSet<>(copies.values())::contains);
  }
}
