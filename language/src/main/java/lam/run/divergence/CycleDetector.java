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
 * Finds a state that comes again, by Brent's method: remember one state, compare later ones with
 * it, and replace it at doubling intervals.
 *
 * <p>States are compared only between slices, which makes it nearly free. With slices of one length
 * that could take a whole period of slices. But a slice's length depends on the state it starts
 * from, so once two laps of the cycle end a slice in the same state they stay in step, and the next
 * lap meets the remembered one.
 */
public final class CycleDetector {
  /** Slices are this many times shorter than the run so far, to catch a short cycle early. */
  private static final int SLICES_PER_DOUBLING = 8;

  /** The end of a slice takes as long as some thousands of fused transitions. */
  private static final int USUAL_SLICE = 1 << 16;

  /** Under a step limit, a cycle that is found late is not found at all. */
  private static final int LIMITED_SLICE = 1 << 14;

  private static final int MAX_MEAN_SLICE = 1 << 18;

  /** A run shorter than this remembers its state whatever that costs. */
  private static final int SHORT_RUN = 1 << 14;

  /** Remembering copies the stack, so it waits for this many transitions for each closure there. */
  private static final int WORK_PER_COPY = 256;

  private final Machine machine;
  private final boolean enabled;
  private final int usual;
  private long work;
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

  /** Starts afresh: after a read or a write, an equal state does not mean an equal future. */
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

  public int nextSlice() {
    if (!enabled) {
      return MAX_MEAN_SLICE;
    }
    int scattered = isRemembered == null ? 0 : (machine.fingerprint() * 0x9E3779B9) >>> 12;
    return (mean + 1) / 2 + (scattered & (mean - 1));
  }

  /** Whether the machine, which has just worked so much, is in the remembered state. */
  public boolean repeats(int slice) {
    work += slice;
    sinceReset += slice;
    sinceRemembered += slice;
    // A period p is found after about √p slices, so slices of √work find it in time linear in p.
    long length = Math.min(work / SLICES_PER_DOUBLING, usual + 4 * (long) Math.sqrt((double) work));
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

  /** The cycle just found. Its least period divides the repeat's length: run on to each divisor. */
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

  /** Those that may be the period. No replay holds a whole period, so each one took some work. */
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
