package lam.machine;

/** A closure with five or six entries. Two more fields are much quicker to fill than an array. */
sealed class LongerClosure extends Closure permits LargeClosure {
  Closure fifth;
  Closure sixth;

  /** {@code others} are the entries from the fifth on. */
  LongerClosure(
      Code code,
      long size,
      Closure first,
      Closure second,
      Closure third,
      Closure fourth,
      Closure[] others) {
    super(code, size, first, second, third, fourth);
    fifth = others.length > 0 ? others[0] : NONE;
    sixth = others.length > 1 ? others[1] : NONE;
  }

  /** For generated code, as {@link Closure#Closure(long)} is. */
  @SuppressWarnings("NullAway.Init")
  LongerClosure(long size) {
    super(size);
  }

  /** For generated code, as {@link Closure#blank} is. */
  static LongerClosure blank(long size, long input) {
    return input == 0 ? new LongerClosure(size) : new LargeClosure(size, input, NO_OTHERS);
  }
}
