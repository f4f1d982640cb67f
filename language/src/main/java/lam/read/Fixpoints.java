package lam.read;

import java.util.List;
import java.util.Map;
import lam.term.Dag;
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

  /**
   * The term with the replacements in {@code known}, which also remembers those made on the way.
   * What has no place in a source, such as the inside of a numeral, stays as it is.
   */
  static Term replace(Term term, Map<Term, Term> known) {
    return Dag.<Term, Term>fold(
        term,
        known,
        t -> t.span() == null ? List.of() : Terms.children(t),
        (t, parts) -> {
          if (parts.isEmpty() || parts.equals(Terms.children(t))) {
            return t;
          }
          return t instanceof Lam lam
              ? new Lam(lam.name(), parts.getFirst(), t.span())
              : new App(parts.getFirst(), parts.getLast(), t.span());
        });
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
