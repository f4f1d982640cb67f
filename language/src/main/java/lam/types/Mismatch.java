package lam.types;

/** Thrown when a rule does not apply: it found {@code one}, where it needs {@code other}. */
final class Mismatch extends RuntimeException {
  private static final long serialVersionUID = 1L;

  final transient Object one;
  final transient Object other;

  Mismatch(String what, Object one, Object other) {
    super(what, null, false, false);
    this.one = one;
    this.other = other;
  }

  static void require(boolean holds, String what, Object one, Object other) {
    if (!holds) {
      throw new Mismatch(what, one, other);
    }
  }
}
