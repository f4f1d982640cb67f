package lam.run.divergence;

import java.math.BigInteger;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BooleanSupplier;
import lam.machine.Machine;
import lam.request.Report;
import lam.request.Settings.Limits;
import org.jspecify.annotations.Nullable;

/**
 * Finds a state that comes again, by Brent's algorithm: it remembers one state, compares later ones
 * with it, and replaces it at doubling intervals.
 *
 * <p>States are compared only between slices, which makes the check nearly free. With slices of a
 * fixed length, it could take as many slices as the period has transitions to end in the remembered
 * state again. So a slice's length is a hash of the state that it starts from, as in Pollard's rho
 * method. Once two passes through the cycle end a slice in the same state they stay in step, and
 * the next pass meets the remembered state.
 */
public final class CycleDetector {
  /** A slice is at most the run so far divided by this, so that a short cycle is caught early. */
  private static final int SLICES_PER_DOUBLING = 8;

  /**
   * The usual mean length of a slice. Ending one costs as much as a few thousand fused transitions.
   */
  private static final int USUAL_SLICE = 1 << 16;

  /**
   * Slices are shorter under a step limit, where a cycle that is found late is not found at all.
   */
  private static final int LIMITED_SLICE = 1 << 14;

  /** The longest mean slice, which keeps a run responsive to Ctrl-C. */
  private static final int MAX_MEAN_SLICE = 1 << 18;

  /** A run with less work than this remembers its state however deep its stack is. */
  private static final int SHORT_RUN = 1 << 14;

  /**
   * Remembering a state copies its stack, so it waits for this much work for each closure there.
   */
  private static final int WORK_PER_COPY = 256;

  /** A stream pauses so often that its slices would stay too short for compiled code to run. */
  private static final int SLICE_AFTER_PAUSE = 1 << 12;

  /** A run with less work than this has no compiled code yet, and keeps its short slices. */
  private static final int LONG_RUN = 1 << 17;

  /** Slices grow as this multiple of the square root of the work. */
  private static final int ROOT_FACTOR = 4;

  /** Fibonacci hashing multiplies by 2³² over the golden ratio, and keeps the high bits. */
  private static final int GOLDEN_RATIO = 0x9E3779B9;

  private static final int DISCARDED_BITS = 12;

  private final Machine machine;
  private final boolean enabled;
  private final int usual;
  private long work;

  /** The mean length of the coming slices. It is a power of two. */
  private int mean = 1;

  private long sinceRemembered;
  private long sinceReset;
  private long interval;
  private @Nullable BooleanSupplier isRemembered;
  private BigInteger rememberedAt = BigInteger.ZERO;

  public CycleDetector(Machine machine, Limits limits) {
    this.machine = machine;
    enabled = limits.cycleCheck();
    usual = limits.maxSteps() == null ? USUAL_SLICE : LIMITED_SLICE;
  }

  /**
   * Forgets the remembered state. After a read or a write, an equal state has a different future.
   */
  public void reset() {
    isRemembered = null;
    sinceRemembered = 0;
    sinceReset = 0;
    interval = 0;
  }

  /** Gives the work since the last {@link #reset}. */
  public long silentWork() {
    return sinceReset;
  }

  /** Gives the work of the next slice: between half and one and a half times the mean. */
  public int nextSlice() {
    if (!enabled) {
      return MAX_MEAN_SLICE;
    } else if (sinceReset == 0 && mean < SLICE_AFTER_PAUSE && machine.work() > LONG_RUN) {
      return SLICE_AFTER_PAUSE;
    }
    int scattered =
        isRemembered == null ? 0 : (machine.fingerprint() * GOLDEN_RATIO) >>> DISCARDED_BITS;
    return (mean + 1) / 2 + (scattered & (mean - 1));
  }

  /** Counts a slice of this much work, and tells whether it has ended in the remembered state. */
  public boolean repeats(int slice) {
    work += slice;
    sinceReset += slice;
    sinceRemembered += slice;
    // A period p is found after about √p slices, so slices of √work find it in time linear in p.
    long length =
        Math.min(work / SLICES_PER_DOUBLING, usual + ROOT_FACTOR * (long) Math.sqrt((double) work));
    mean = (int) Long.highestOneBit(Math.clamp(length, 1, MAX_MEAN_SLICE));
    if (!enabled) {
      return false;
    } else if (isRemembered != null && isRemembered.getAsBoolean()) {
      return true;
    }
    boolean affordable = work < SHORT_RUN || sinceRemembered / WORK_PER_COPY >= machine.depth();
    if (sinceRemembered >= interval && affordable) {
      isRemembered = machine.remember();
      rememberedAt = machine.transitions();
      interval = 2 * sinceRemembered;
      sinceRemembered = 0;
    }
    return false;
  }

  /**
   * Finds the least period of the cycle that was just detected. It divides the distance between the
   * two equal states, so the machine runs on to each divisor in turn.
   *
   * @param byTerms tells whether the machine is back in its current state, comparing terms and not
   *     pieces of code. It is null if the usual comparison does that already
   */
  public Report.Cycle measure(@Nullable BooleanSupplier byTerms, Runnable betweenSlices) {
    BigInteger start = machine.transitions();
    BigInteger length = start.subtract(rememberedAt);
    if (byTerms != null) {
      isRemembered = byTerms;
    }
    for (BigInteger divisor : properDivisors(length)) {
      BigInteger until = start.add(divisor);
      while (until.compareTo(machine.transitions()) > 0) {
        machine.advance(MAX_MEAN_SLICE, until);
        betweenSlices.run();
      }
      if (isRemembered != null && isRemembered.getAsBoolean()) {
        return new Report.Cycle(rememberedAt, divisor);
      }
    }
    return new Report.Cycle(rememberedAt, length);
  }

  /**
   * Gives the divisors that may be the period, in ascending order. No memo's replay spans a whole
   * period, so there were at most as many periods as units of work, which bounds the trial
   * division.
   */
  private Set<BigInteger> properDivisors(BigInteger n) {
    var divisors = new TreeSet<BigInteger>();
    long last = n.sqrt().min(BigInteger.valueOf(sinceRemembered)).longValueExact();
    for (long d = 1; d <= last; d++) {
      BigInteger[] division = n.divideAndRemainder(BigInteger.valueOf(d));
      if (division[1].signum() == 0) {
        divisors.add(BigInteger.valueOf(d));
        divisors.add(division[0]);
      }
    }
    divisors.remove(n);
    return divisors;
  }
}
