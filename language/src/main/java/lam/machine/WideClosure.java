package lam.machine;

/**
 * A closure too large for a {@code long}: its size is {@code size} plus the number {@code high}.
 */
final class WideClosure extends Closure {
  /** Digits as {@link Digits} has them. Closures share the array, and never change it. */
  final int[] high;

  WideClosure(Code code, long low, int[] high, Slots captured, Store store) {
    super(code, low, captured, store);
    this.high = high;
  }
}
