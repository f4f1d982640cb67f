package lam.machine;

import java.math.BigInteger;
import java.util.Map;
import lam.data.Costs;
import lam.data.Split;
import lam.data.Transition;
import lam.size.Peak;
import lam.size.Size;
import org.jspecify.annotations.Nullable;

/** The account for split space and for sharing, which need sizes as values. */
public final class ExactMeter implements Account {
  private final Gauge gauge;
  private boolean measuring;
  private Size size = Size.ZERO;

  public ExactMeter(boolean measuring, Gauge gauge) {
    this.measuring = measuring;
    this.gauge = gauge;
  }

  public Gauge gauge() {
    return gauge;
  }

  public boolean isMeasuring() {
    return measuring;
  }

  public Size current() {
    return size;
  }

  public void jumpTo(Size next) {
    size = next;
  }

  /** A run that is not split may have begun with a {@link MemoMeter}, and kept its closures. */
  public static Size of(Closure closure) {
    return closure instanceof ExactClosure exact ? exact.splitSize : Size.of(closure.size);
  }

  /** The paper's |e|, for a closure (t, e). */
  public static Size environmentSize(Closure closure) {
    return of(closure).minus(Size.pointer(closure.code.isInput()));
  }

  private Size plus(Size start, Slots variables, Store store) {
    Size sum = start;
    for (int i = 0; measuring && i < variables.count; i++) {
      sum = sum.plus(of(store.lookup(variables.get(i))));
    }
    return sum;
  }

  @Override
  public Closure close(Code code, Slots captured, Store store) {
    Size total = plus(Size.pointer(code.isInput()), captured, store);
    return new ExactClosure(code, total, captured, store);
  }

  @Override
  public void gain(Closure closure) {
    size = measuring ? size.plus(of(closure)) : size;
  }

  @Override
  public void gain(Slots variables, Store store) {
    size = plus(size, variables, store);
  }

  @Override
  public void lose(Closure closure) {
    size = measuring ? size.minus(of(closure)) : size;
  }

  @Override
  public void gainPointer(Code code) {
    size = measuring ? size.plus(Size.pointer(code.isInput())) : size;
  }

  @Override
  public void losePointer(Closure closure) {
    size = measuring ? size.minus(Size.pointer(closure.code.isInput())) : size;
  }

  @Override
  public void tick() {
    if (measuring) {
      gauge.spend(size.total());
    }
  }

  @Override
  public void notePeak() {
    if (measuring) {
      gauge.reach(Peak.of(size));
    }
  }

  @Override
  public boolean isOverLimit() {
    return measuring && !gauge.allows(size.total());
  }

  @Override
  public void endBurst() {
    // Nothing here is held in registers.
  }

  @Override
  public void restartPeak() {
    gauge.restartPeak();
  }

  @Override
  public void stopMeasuring() {
    measuring = false;
    size = Size.ZERO;
  }

  @Override
  public BigInteger size() {
    return size.total().toBigInteger();
  }

  @Override
  public @Nullable Split splitSize() {
    return gauge.splitOf(size);
  }

  @Override
  public BigInteger sizeOf(Closure closure) {
    return of(closure).total().toBigInteger();
  }

  @Override
  public Costs costs(Map<Transition, BigInteger> counts) {
    return measuring ? gauge.costs(counts) : new Costs(counts, null, null, null);
  }
}
