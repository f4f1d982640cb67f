package lam.sharing;

import lam.data.Transition;
import lam.machine.Closure;
import lam.machine.Counts;
import lam.machine.ExactMeter;
import lam.machine.Gauge;
import lam.machine.LongMeter;
import lam.machine.Memo;
import lam.machine.MemoClosure;
import lam.machine.MemoMeter;
import lam.machine.Meter;
import lam.machine.Tally;
import lam.size.Exact;
import lam.size.Peak;
import lam.size.Size;
import org.jspecify.annotations.Nullable;

/**
 * The ledger in {@code long}s. It counts by itself, and reports to the machine after each burst. It
 * replays nothing that would overflow, so a run that needs more ends up {@link #isOutgrown}.
 */
final class LongLedger implements Ledger {
  private static final long MAX_TRANSITIONS = 1L << 61;

  /** One more burst of the largest states still fits after this. */
  private static final long MAX_TIME = 1L << 62;

  /** A memo whose sizes are those above the stack. The other transitions are β_¬w. */
  record Run(
      Closure result, long total, long seaV, long seaNv, long betaW, long sub, long peak, long time)
      implements Memo {
    ExactLedger.Run exact() {
      return new ExactLedger.Run(
          result, counts(total, seaV, seaNv, betaW, sub), peakOf(peak), Exact.of(time));
    }
  }

  /** The figures when a thunk was entered. */
  final class LongFrame extends Frame {
    private final long totalThen = total;
    private final long seaVThen = seaV;
    private final long seaNvThen = seaNv;
    private final long betaWThen = betaW;
    private final long subThen = sub;
    private final long timeThen = meter.time;
    private final long stackSize;

    /** The peak from the start of the frame below to the start of this one. */
    private long peakBefore = meter.peak;

    private LongFrame(MemoClosure thunk, int depth) {
      super(thunk, depth);
      stackSize = stackSize(thunk);
    }

    @Override
    Memo end(Closure result) {
      long made = total - totalThen;
      var run =
          new Run(
              result,
              made,
              seaV - seaVThen,
              seaNv - seaNvThen,
              betaW - betaWThen,
              sub - subThen,
              meter.peak - stackSize,
              meter.time - timeThen - made * stackSize);
      meter.peak = Math.max(meter.peak, peakBefore);
      return run;
    }

    @Override
    void absorb(Frame dropped) {
      peakBefore = Math.max(peakBefore, ((LongFrame) dropped).peakBefore);
    }

    Frame exact(ExactLedger ledger) {
      return ledger
      .new ExactFrame(
          thunk,
          depth,
          counts(totalThen, seaVThen, seaNvThen, betaWThen, subThen),
          Exact.of(timeThen),
          Size.of(stackSize),
          peakOf(peakBefore));
    }
  }

  private final Tally tally;
  private final ExactMeter account;

  /** Its peak is that since the top frame began. */
  private final MemoMeter meter = new MemoMeter();

  private long earlierPeak;
  private long total;
  private long seaV;
  private long seaNv;
  private long betaW;
  private long sub;
  private long stepLimit;
  private long sizeLimit;

  LongLedger(Tally tally, ExactMeter account) {
    this.tally = tally;
    this.account = account;
  }

  private static Counts counts(long total, long seaV, long seaNv, long betaW, long sub) {
    long betaNw = total - seaV - seaNv - betaW - sub;
    return new Counts(
        Exact.of(seaV), Exact.of(seaNv), Exact.of(betaW), Exact.of(betaNw), Exact.of(sub));
  }

  private static Peak peakOf(long size) {
    return Peak.of(Size.of(size));
  }

  boolean isOutgrown() {
    return total >= MAX_TRANSITIONS
        || (account.isMeasuring() && (meter.size > LongMeter.MAX_SIZE || meter.time >= MAX_TIME));
  }

  /** The ledger that goes on from here. */
  ExactLedger exact() {
    return new ExactLedger(tally, account, peakOf(meter.peak));
  }

  @Override
  public Meter meter() {
    return meter;
  }

  @Override
  public void open(@Nullable Exact until) {
    stepLimit = until == null ? MAX_TRANSITIONS : until.atMost(MAX_TRANSITIONS);
    // Sizes that nobody reads may wrap around.
    sizeLimit =
        account.isMeasuring() ? account.gauge().limitAtMost(LongMeter.MAX_SIZE) : Long.MAX_VALUE;
  }

  @Override
  public boolean allowsMore() {
    return total < stepLimit && meter.size <= sizeLimit;
  }

  @Override
  public void made(Transition kind) {
    total++;
    meter.tick();
    seaV += kind == Transition.SEA_V ? 1 : 0;
    seaNv += kind == Transition.SEA_NV ? 1 : 0;
    betaW += kind == Transition.BETA_W ? 1 : 0;
    sub += kind == Transition.SUB ? 1 : 0;
    if (kind.isSearch()) {
      meter.notePeak();
    }
  }

  private long stackSize(MemoClosure entered) {
    return meter.size - MemoMeter.environmentSize(entered);
  }

  @Override
  public Frame begin(MemoClosure thunk, int depth) {
    var start = new LongFrame(thunk, depth);
    earlierPeak = Math.max(earlierPeak, meter.peak);
    meter.peak = meter.size;
    return start;
  }

  @Override
  public boolean replay(MemoClosure thunk, Memo memo) {
    var run = (Run) memo;
    if (total + run.total > stepLimit) {
      return false;
    }
    if (account.isMeasuring()) {
      long stackSize = stackSize(thunk);
      // Rounding is harmless here: the bound has a wide margin.
      double roughTime = (double) run.total * stackSize + run.time + meter.time;
      if (run.peak + stackSize > sizeLimit || roughTime > MAX_TIME) {
        return false;
      }
      meter.peak = Math.max(meter.peak, run.peak + stackSize);
      meter.time += run.time + run.total * stackSize;
      meter.size = stackSize + MemoMeter.environmentSize(run.result);
    }
    total += run.total;
    seaV += run.seaV;
    seaNv += run.seaNv;
    betaW += run.betaW;
    sub += run.sub;
    return true;
  }

  @Override
  public void close() {
    tally.addAll(counts(total, seaV, seaNv, betaW, sub).minus(tally.counts()));
    if (account.isMeasuring()) {
      Gauge gauge = account.gauge();
      gauge.reach(peakOf(Math.max(earlierPeak, meter.peak)));
      gauge.spend(Exact.of(meter.time).minus(gauge.time()));
      account.jumpTo(Size.of(meter.size));
    }
  }
}
