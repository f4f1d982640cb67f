package lam.machine;

import com.oracle.truffle.api.nodes.ExplodeLoop;

/**
 * The meter in three registers. It never checks for overflow: its users leave it as soon as a size
 * passes {@link #MAX_SIZE}, and empty {@code time} after each burst.
 */
public sealed class LongMeter implements Meter permits MemoMeter {
  /** Twice this, summed over the states of the longest burst, still fits a {@code long}. */
  public static final long MAX_SIZE = 1L << 46;

  public long size;
  public long peak;
  public long time;

  /** Whether closures get a size at all. A constant in compiled code. */
  private final boolean measuring;

  public LongMeter(boolean measuring) {
    this.measuring = measuring;
  }

  public void copy(LongMeter other) {
    size = other.size;
    peak = other.peak;
    time = other.time;
  }

  /** Adds a stretch of so many transitions, which was measured as if it had begun at size 0. */
  public void follow(LongMeter stretch, int transitions) {
    peak = Math.max(peak, size + stretch.peak);
    time += stretch.time + size * transitions;
    size += stretch.size;
  }

  @Override
  public Closure close(Code code, Slots captured, Store store) {
    if (captured.count == 0) {
      Closure closed = code.closed();
      return closed != null ? closed : new Closure(code);
    }
    if (captured.count <= 2) {
      Closure first = store.lookup(captured.first);
      Closure second = store.lookup(captured.second);
      return new Closure(code, measuring ? 1 + first.size + second.size : 0, first, second);
    }
    return new Closure(code, measuring ? 1 + sum(captured, store) : 0, captured, store);
  }

  @ExplodeLoop
  static long sum(Slots variables, Store store) {
    long sum =
        store.lookup(variables.first).size
            + store.lookup(variables.second).size
            + store.lookup(variables.third).size
            + store.lookup(variables.fourth).size;
    if (variables.count > Slots.INLINE) {
      for (int slot : variables.others) {
        sum += store.lookup(slot).size;
      }
    }
    return sum;
  }

  @Override
  public void gain(Closure closure) {
    size += closure.size;
  }

  @Override
  public void gain(Slots variables, Store store) {
    if (variables.count == 1) {
      size += store.lookup(variables.first).size;
    } else if (variables.count > 0) {
      size += sum(variables, store);
    }
  }

  @Override
  public void lose(Closure closure) {
    size -= closure.size;
  }

  @Override
  public void gainPointer(Code code) {
    size++;
  }

  @Override
  public void losePointer(Closure closure) {
    size--;
  }

  @Override
  public void tick() {
    time += size;
  }

  @Override
  public void notePeak() {
    peak = Math.max(peak, size);
  }
}
