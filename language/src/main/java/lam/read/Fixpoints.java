package lam.read;

import lam.term.Term;
import lam.term.Term.App;
import lam.term.Term.Lam;
import lam.term.Term.Var;
import lam.term.Terms;
import org.jspecify.annotations.Nullable;

/** Recognises fixed-point combinators by their shape, whatever the user has called them. */
public final class Fixpoints {
  /**
   * The usual combinators have fewer constructors than this, so larger terms are rejected at once.
   */
  private static final int LONGEST = 30;

  private Fixpoints() {}

  /**
   * Whether the term is Y or Turing's combinator. Both pass {@code x x} as an argument, so they
   * diverge under call by value.
   */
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

  /** Whether the term is Z, which passes the η-expansion {@code λv.x x v} instead. */
  public static boolean isZ(Term term) {
    return unfolding(term) instanceof Lam v && isExpanded(v.body());
  }

  /** The subterm u, if the term has the form λf.t (λx.f u). */
  private static @Nullable Term unfolding(Term term) {
    return term instanceof Lam f
            && f.body() instanceof App app
            && app.argument() instanceof Lam x
            && x.body() instanceof App call
            && isVariable(call.function(), 1)
        ? call.argument()
        : null;
  }

  /** Whether the term is {@code x x v}, where x and v are the two innermost binders. */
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
