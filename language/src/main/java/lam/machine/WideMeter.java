package lam.machine;

import java.math.BigInteger;
import java.util.Map;
import lam.data.Costs;
import lam.data.Split;
import lam.data.Transition;
import lam.size.Exact;
import org.jspecify.annotations.Nullable;

/**
 * The usual account: a {@link LongMeter}, and digits for whatever outgrows it.
 *
 * <p>The state's size is {@code low.size + high}. While {@code high} is empty, fast code may work
 * on {@code low} directly. Otherwise the digits are touched only when a large closure is copied or
 * dropped, not at every transition.
 */
public final class WideMeter implements Account {
  private static final long NO_PEAK = Long.MIN_VALUE;

  /** How many changes the digits take before they need carrying. */
  private static final int MAX_CHANGES = 1 << 14;

  private final LongMeter low = new LongMeter(true);
  private final Digits high = new Digits();
  private final Digits peak = new Digits();
  private final Digits time = new Digits();
  private final Digits scratch = new Digits();

  /** Each change of {@code high}, times the ticks that came before it and so did not include it. */
  private final Digits lateness = new Digits();

  private int ticks;
  private int changes;
  private boolean measuring;
  private @Nullable Digits limit;
  private long narrowLimit;

  public WideMeter(boolean measuring, @Nullable BigInteger maxSpace) {
    this.measuring = measuring;
    limit = maxSpace == null ? null : Digits.of(maxSpace);
    narrowLimit =
        maxSpace == null ? LongMeter.MAX_SIZE : Exact.of(maxSpace).atMost(LongMeter.MAX_SIZE);
    if (!measuring) {
      stopMeasuring();
    }
  }

  /** The registers, if they hold the whole size and it is within {@link #narrowLimit}. */
  public @Nullable LongMeter narrow() {
    return !measuring || (high.isEmpty() && low.size <= narrowLimit) ? low : null;
  }

  /** The size beyond which fast code must hand back. */
  public long narrowLimit() {
    return narrowLimit;
  }

  @Override
  public Closure close(Code code, Slots captured, Store store) {
    if (narrow() != null || captured.count == 0) {
      return low.close(code, captured, store);
    }
    long sum = 1;
    int[] only = null;
    for (int i = 0; i < captured.count; i++) {
      Closure closure = store.lookup(captured.get(i));
      sum += closure.size;
      if (sum > LongMeter.MAX_SIZE) {
        scratch.add(sum);
        sum = 0;
      }
      if (closure instanceof WideClosure wide) {
        if (only == null) {
          only = wide.high;
        } else {
          scratch.add(wide.high, 1);
        }
      }
    }
    if (!scratch.isEmpty()) {
      if (only != null) {
        scratch.add(only, 1);
      }
      only = scratch.compact();
      scratch.clear();
    }
    return only == null
        ? new Closure(code, sum, captured, store)
        : new WideClosure(code, sum, only, captured, store);
  }

  @Override
  public void gain(Closure closure) {
    change(closure, 1);
  }

  @Override
  public void gain(Slots variables, Store store) {
    for (int i = 0; i < variables.count; i++) {
      change(store.lookup(variables.get(i)), 1);
    }
  }

  @Override
  public void lose(Closure closure) {
    change(closure, -1);
  }

  private void change(Closure closure, int sign) {
    low.size += sign * closure.size;
    if (!measuring) {
      return;
    }
    if (closure instanceof WideClosure wide) {
      // A gain usually leads to a state above the unsettled peak, which will count instead.
      if (sign < 0 || low.peak > low.size + LongMeter.MAX_SIZE) {
        settlePeak();
      }
      changeHigh(wide.high, sign);
    }
    if (Math.abs(low.size) > LongMeter.MAX_SIZE) {
      settlePeak();
      scratch.add(Math.abs(low.size));
      changeHigh(scratch.compact(), Long.signum(low.size));
      scratch.clear();
      low.size = 0;
    }
  }

  private void changeHigh(int[] amount, int sign) {
    high.add(amount, sign);
    lateness.add(amount, (long) sign * ticks);
    low.peak = NO_PEAK;
    if (++changes == MAX_CHANGES) {
      settleTime();
    }
  }

  /** {@code low.peak} is the largest low part since {@code high} last changed. */
  private void settlePeak() {
    if (low.peak != NO_PEAK && high.exceeds(low.peak, peak)) {
      peak.set(high);
      peak.add(low.peak);
    }
    low.peak = NO_PEAK;
  }

  private void settleTime() {
    time.add(low.time);
    time.add(high, ticks);
    time.add(lateness, -1);
    time.carry();
    lateness.clear();
    low.time = 0;
    ticks = 0;
    changes = 0;
    if (!high.isEmpty()) {
      settlePeak();
      high.add(low.size);
      high.carry();
      low.size = 0;
    }
  }

  @Override
  public void gainPointer(Code code) {
    low.gainPointer(code);
  }

  @Override
  public void losePointer(Closure closure) {
    low.losePointer(closure);
  }

  @Override
  public void tick() {
    low.tick();
    ticks++;
  }

  @Override
  public void notePeak() {
    low.notePeak();
  }

  @Override
  public boolean isOverLimit() {
    return limit != null && high.exceeds(low.size, limit);
  }

  @Override
  public void endBurst() {
    if (measuring) {
      settleTime();
      // A state this small holds no wide closure, so the registers can take over again.
      if (!high.isEmpty() && !high.exceeds(-LongMeter.MAX_SIZE / 2, scratch)) {
        low.size = high.toBigInteger().longValueExact();
        high.clear();
      }
    } else {
      // Sizes mean nothing now, and must not drift towards the limit.
      low.size = 0;
    }
  }

  @Override
  public void restartPeak() {
    peak.clear();
    low.peak = NO_PEAK;
  }

  @Override
  public void stopMeasuring() {
    measuring = false;
    limit = null;
    narrowLimit = Long.MAX_VALUE / 2;
  }

  @Override
  public BigInteger size() {
    return measuring ? high.toBigInteger().add(BigInteger.valueOf(low.size)) : BigInteger.ZERO;
  }

  @Override
  public @Nullable Split splitSize() {
    return null;
  }

  @Override
  public BigInteger sizeOf(Closure closure) {
    var size = new Digits();
    size.add(closure.size);
    if (closure instanceof WideClosure wide) {
      size.add(wide.high, 1);
    }
    return size.toBigInteger();
  }

  @Override
  public Costs costs(Map<Transition, BigInteger> counts) {
    if (!measuring) {
      return new Costs(counts, null, null, null);
    }
    endBurst();
    settlePeak();
    return new Costs(counts, peak.toBigInteger(), time.toBigInteger(), null);
  }
}
