package lam.machine;

/** The meter in {@code long}s for a run that shares. */
public final class MemoMeter extends LongMeter {
  public MemoMeter() {
    super(true);
  }

  @Override
  public Closure close(Code code, Slots captured, Store store) {
    return new MemoClosure(code, 1 + sum(captured, store), captured, store);
  }

  /** The paper's |e|, for a closure (t, e). */
  public static long environmentSize(Closure closure) {
    return closure.size - 1;
  }
}
