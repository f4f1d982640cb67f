package lam.read.syntax;

/**
 * A name where it is bound, from {@code start} up to {@code end} of its file.
 *
 * @param level how many binders are around it
 * @param marks a bit for each {@link Mark}
 */
public record Binder(String name, int level, int start, int end, int marks) {
  /** How it is written. The marks of an abstraction's head go to its first binder. */
  public enum Mark {
    /** It is the name of a binding, or was given with the text. */
    BINDING,
    /** It is a λ of de Bruijn notation, and its name is made up. */
    NAMELESS,
    /** It is the only name between a λ and a dot, as textbooks write. */
    ALONE,
    /** It is alone, and hides a definition. */
    HIDING,
    /** No separator follows it. */
    DOTLESS,
    /** It is written as a spacing or font command of LaTeX, such as {@code \quad}. */
    LAYOUT,
    /** It has no dot, and may be an index, as in {@code λ 1 1} or {@code \lambda 1}. */
    NUMBER,
    /** It is in Scheme's {@code (lambda (x) t)}. */
    SCHEME,
    /** It is written {@code \lambda}. */
    COMMAND,
    /** It is, and what comes next could be the binder of LaTeX's λ. */
    BEFORE_BINDER;

    final int bit = 1 << ordinal();
  }

  public boolean is(Mark mark) {
    return (marks & mark.bit) != 0;
  }
}
