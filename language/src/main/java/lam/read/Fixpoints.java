package lam.read;

import lam.term.Term;
import lam.term.Term.App;
import lam.term.Term.Lam;
import lam.term.Term.Var;
import lam.term.Terms;
import org.jspecify.annotations.Nullable;

/** Knows the fixed-point combinators by their shapes, whoever wrote them and under any name. */
public final class Fixpoints {
  /** A combinator that is longer is none of the usual ones. */
  private static final int LONGEST = 30;

  private Fixpoints() {}

  /** Y or Turing's combinator: it passes x x on as an argument, so by value it never returns. */
  public static boolean needsCallByName(Term term) {
    if (term.cappedSize() > LONGEST) {
      return false;
    } else if (term instanceof App app
        && app.argument() instanceof Lam x
        && x.body() instanceof Lam f) {
      // λx f.f (x x f)
      return f.body() instanceof App call
          && isVariable(call.function(), 0)
          && isExpanded(call.argument())
          && Terms.equal(app.function(), x);
    }
    return isSelfApplied(unfolding(term), 0);
  }

  /** Z: it passes λv.x x v on. */
  public static boolean isZ(Term term) {
    return unfolding(term) instanceof Lam v && isExpanded(v.body());
  }

  /** The u of λf.t (λx.f u). */
  private static @Nullable Term unfolding(Term term) {
    return term instanceof Lam f
            && f.body() instanceof App app
            && app.argument() instanceof Lam x
            && x.body() instanceof App call
            && isVariable(call.function(), 1)
        ? call.argument()
        : null;
  }

  /** x x v, for the two nearest binders. */
  private static boolean isExpanded(Term term) {
    return term instanceof App app
        && isSelfApplied(app.function(), 1)
        && isVariable(app.argument(), 0);
  }

  private static boolean isSelfApplied(@Nullable Term term, int index) {
    return term instanceof App app
        && isVariable(app.function(), index)
        && isVariable(app.argument(), index);
  }

  private static boolean isVariable(Term term, int index) {
    return term instanceof Var variable && variable.index() == index;
  }
}
