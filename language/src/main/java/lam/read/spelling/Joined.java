package lam.read.spelling;

/**
 * What to make of letters that stand together in a text that also reads with long names. By itself,
 * {@code λfx.fx} is the identity. Next to {@code λfx.f(fx)} it is hardly meant so.
 */
public enum Joined {
  NAME,
  NAME_WITH_WARNING,
  LETTERS
}
