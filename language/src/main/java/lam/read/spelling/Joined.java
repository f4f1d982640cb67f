package lam.read.spelling;

/**
 * What to make of letters that stand together in a text that also reads with long names. By itself,
 * {@code λfx.fx} is the identity. Next to {@code λfx.f(fx)} it is hardly meant so.
 */
public enum Joined {
  NAME,
  NAME_WITH_WARNING,
  /** Letters if some are bound, as in {@code λab.ac}; else a name with a warning. */
  LETTERS_IF_BOUND,
  LETTERS
}
