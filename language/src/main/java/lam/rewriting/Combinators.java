package lam.rewriting;

import lam.term.Fault;
import lam.term.Remedy;
import lam.term.Term;
import lam.term.Terms;
import org.jspecify.annotations.Nullable;

/**
 * Bracket abstraction: translates a term to a βη-equal application of S, K and I.
 *
 * <p>Intermediate terms use de Bruijn levels, so that nothing needs shifting. A subterm then
 * contains the innermost variable exactly if its {@code reach} exceeds that variable's level.
 */
public final class Combinators extends Rebuilder {
  /** The size limit for a term and for its translation, which can be cubically larger. */
  private static final int MAX_SIZE = 10_000_000;

  private static final Term S = new Term.Free("S", null, null);
  private static final Term K = new Term.Free("K", null, null);
  private static final Term I = new Term.Free("I", null, null);

  private Combinators() {}

  /** The translation of a term without free indices. */
  public static Term of(Term term) {
    for (String name : Terms.freeNames(term)) {
      if (name.matches("[SKI]")) {
        throw new Fault(
            Fault.Kind.INVALID,
            "the free variable '" + name + "' would be taken for the combinator",
            "rename it");
      }
    }
    return new Combinators().rebuild(limited(term));
  }

  @Override
  @Nullable Term enter(Term term, int binders) {
    return switch (term) {
      case Term.Var x -> new Term.Var(binders - 1 - x.index(), null);
      case Term.Free _ -> term;
      case Term.Lam _, Term.App _ -> null;
    };
  }

  @Override
  Term application(Term.App app, Term function, Term argument) {
    return apply(function, argument);
  }

  @Override
  Term abstraction(Term.Lam lam, Term body, int level) {
    return new Rebuilder() {
      @Override
      @Nullable Term enter(Term term, int binders) {
        if (term.reach() <= level) {
          return apply(K, term); // [x] t = K t
        } else if (term instanceof Term.App app) {
          boolean eta = app.function().reach() <= level && app.argument() instanceof Term.Var;
          return eta ? app.function() : null; // [x] t x = t
        }
        return I; // [x] x = I
      }

      @Override
      Term application(Term.App app, Term function, Term argument) {
        return apply(apply(S, function), argument); // [x] t u = S ([x] t) ([x] u)
      }
    }.rebuild(body);
  }

  private static Term apply(Term function, Term argument) {
    return limited(new Term.App(function, argument, null));
  }

  private static Term limited(Term term) {
    if (term.cappedSize() > MAX_SIZE) {
      throw new Fault(
              Fault.Kind.LIMIT,
              "in combinators the term has more than the limit of " + MAX_SIZE + " constructors",
              null)
          .offering(Remedy.WRITE_BITS);
    }
    return term;
  }
}
