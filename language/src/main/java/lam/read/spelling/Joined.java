package lam.read.spelling;

/**
 * How to treat adjacent letters in a text that also parses with long names. On its own, {@code
 * λfx.fx} is the identity. When it is compared with {@code λfx.f(fx)}, it is surely meant as a
 * numeral.
 */
public enum Joined {
  /** The letters are one name. */
  NAME,
  /** The letters are one name, and the user is warned of that. */
  NAME_WITH_WARNING,
  /**
   * Each letter is a name if some are bound, as in {@code λab.ac}. Otherwise there is a warning.
   */
  LETTERS_IF_BOUND,
  LETTERS
}
