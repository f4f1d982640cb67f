package lam.term;

/**
 * A de Bruijn level. To go under a binder, a machine gives the abstraction a free name as its
 * argument, and this is that name's origin.
 *
 * @param binders the number of binders around the one that the name stands for
 */
public record Level(int binders) {
  /** Gives the level of the binder that a term stands for, or -1 if it is no such free name. */
  public static int of(Term term) {
    return term instanceof Term.Free free && free.origin() instanceof Level(int level) ? level : -1;
  }

  /** Tells whether two terms are one variable: an index, a level, or a free name of the user's. */
  public static boolean isSameVariable(Term left, Term right) {
    if (left instanceof Term.Free a && right instanceof Term.Free b) {
      return a == b || (of(a) == of(b) && a.name().equals(b.name()));
    }
    return left instanceof Term.Var a && right instanceof Term.Var b && a.index() == b.index();
  }
}
