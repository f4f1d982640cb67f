package lam.sharing;

import lam.data.Transition;
import lam.machine.Closure;
import lam.machine.Counts;
import lam.machine.ExactMeter;
import lam.machine.Gauge;
import lam.machine.Memo;
import lam.machine.MemoClosure;
import lam.machine.Meter;
import lam.machine.Tally;
import lam.size.Exact;
import lam.size.Peak;
import lam.size.Size;
import org.jspecify.annotations.Nullable;

/** The ledger for split sizes, and for figures of any length. It counts in the machine itself. */
final class ExactLedger implements Ledger {
  /**
   * A memo whose sizes are those above the stack.
   *
   * @param time the sum of the sizes of the states after the first
   */
  record Run(Closure result, Counts counts, Peak peak, Exact time) implements Memo {}

  /** The figures when a thunk was entered. */
  final class ExactFrame extends Frame {
    private final Counts countsThen;
    private final Exact timeThen;
    private final Size stackSize;

    /** The peak from the start of the frame below to the start of this one. */
    private Peak peakBefore;

    ExactFrame(
        MemoClosure thunk, int depth, Counts counts, Exact time, Size stackSize, Peak peakBefore) {
      super(thunk, depth);
      countsThen = counts;
      timeThen = time;
      this.stackSize = stackSize;
      this.peakBefore = peakBefore;
    }

    @Override
    Memo end(Closure result) {
      Counts made = tally.counts().minus(countsThen);
      Exact time = gauge.time().minus(timeThen).minus(made.total().times(stackSize.total()));
      var run = new Run(result, made, peak.minus(stackSize), time);
      peak = peak.max(peakBefore);
      return run;
    }

    @Override
    void absorb(Frame dropped) {
      peakBefore = peakBefore.max(((ExactFrame) dropped).peakBefore);
    }
  }

  private final Tally tally;
  private final ExactMeter meter;
  private final Gauge gauge;
  private @Nullable Exact stepLimit;

  /** The peak since the top frame began. */
  private Peak peak;

  ExactLedger(Tally tally, ExactMeter meter, Peak peak) {
    this.tally = tally;
    this.meter = meter;
    this.peak = peak;
    gauge = meter.gauge();
  }

  @Override
  public Meter meter() {
    return meter;
  }

  @Override
  public void open(@Nullable Exact until) {
    stepLimit = until;
  }

  @Override
  public boolean allowsMore() {
    return !meter.isOverLimit() && (stepLimit == null || stepLimit.exceeds(tally.total()));
  }

  @Override
  public void made(Transition kind) {
    tally.add(kind);
    meter.tick();
    if (kind.isSearch() && meter.isMeasuring()) {
      reach(Peak.of(meter.current()));
    }
  }

  private void reach(Peak reached) {
    peak = peak.max(reached);
    gauge.reach(reached);
  }

  private Size stackSize(MemoClosure entered) {
    return meter.isMeasuring()
        ? meter.current().minus(ExactMeter.environmentSize(entered))
        : Size.ZERO;
  }

  @Override
  public Frame begin(MemoClosure thunk, int depth) {
    var start = new ExactFrame(thunk, depth, tally.counts(), gauge.time(), stackSize(thunk), peak);
    peak = Peak.of(meter.current());
    return start;
  }

  @Override
  public boolean replay(MemoClosure thunk, Memo memo) {
    Run run = memo instanceof LongLedger.Run narrow ? narrow.exact() : (Run) memo;
    Exact made = run.counts.total();
    if (stepLimit != null && tally.total().plus(made).exceeds(stepLimit)) {
      return false;
    }
    if (meter.isMeasuring()) {
      Size stackSize = stackSize(thunk);
      Peak reached = run.peak.plus(stackSize);
      if (!gauge.allows(reached.total())) {
        return false;
      }
      reach(reached);
      gauge.spend(run.time.plus(made.times(stackSize.total())));
      meter.jumpTo(stackSize.plus(ExactMeter.environmentSize(run.result)));
    }
    tally.addAll(run.counts);
    return true;
  }

  @Override
  public void close() {
    // The machine has had each figure at once.
  }
}
