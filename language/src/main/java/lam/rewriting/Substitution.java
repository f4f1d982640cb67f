package lam.rewriting;

import java.util.HashMap;
import java.util.function.IntFunction;
import lam.term.Term;
import org.jspecify.annotations.Nullable;

/** Substitution. A subterm that it does not change stays the same object. */
public final class Substitution {
  /** The replacement for a free index, at an occurrence under {@code binders} abstractions. */
  private interface Values {
    Term of(int index, int binders);
  }

  private Substitution() {}

  private static Term replace(Term root, Values values) {
    if (root.reach() == 0) {
      return root;
    }
    return new Rebuilder() {
      @Override
      @Nullable Term enter(Term term, int binders) {
        if (term.reach() <= binders) {
          return term;
        }
        return term instanceof Term.Var x ? values.of(x.index() - binders, binders) : null;
      }
    }.rebuild(root);
  }

  /** Replaces each free index by a term that has none. */
  public static Term close(Term term, IntFunction<Term> values) {
    return replace(term, (index, _) -> values.apply(index));
  }

  /**
   * Adds {@code by} to each free index. If that is negative, the dropped indices must not occur.
   */
  static Term shift(Term term, int by) {
    return by == 0
        ? term
        : replace(term, (index, binders) -> new Term.Var(index + binders + by, null));
  }

  /** t{x←u}, for λx.t and u. */
  public static Term contract(Term.Lam function, Term argument) {
    var copies = new HashMap<Integer, Term>();
    return replace(
        function.body(),
        (index, binders) ->
            index > 0
                ? new Term.Var(index + binders - 1, null)
                : copies.computeIfAbsent(binders, _ -> shift(argument, binders)));
  }

  /**
   * The size of t{x←u}, without building it. Both sizes must be below 2³¹, so that it cannot
   * overflow.
   */
  static long sizeOfContractum(Term.Lam function, Term argument) {
    long[] size = {function.body().cappedSize()};
    new Rebuilder() {
      @Override
      @Nullable Term enter(Term term, int binders) {
        if (term instanceof Term.Var x && x.index() == binders) {
          size[0] += argument.cappedSize() - 1;
        }
        return term.reach() <= binders || term instanceof Term.Var ? term : null;
      }
    }.rebuild(function.body());
    return size[0];
  }
}
