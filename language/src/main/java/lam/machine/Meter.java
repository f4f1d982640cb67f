package lam.machine;

import static lam.machine.Burst.NO_PEAK;
import static lam.machine.Closure.NARROW;
import static lam.machine.Lane.TOTAL;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import lam.cost.Costs;
import lam.cost.Measure;
import lam.cost.Split;
import lam.cost.Transition;
import org.jspecify.annotations.Nullable;

/**
 * Measures the paper's figures: space is the largest size of a state, and time is the sum of the
 * sizes.
 *
 * <p>Transitions and laps are counted in a {@link Burst} of {@code long}s. Before anything there
 * could overflow, the meter <em>settles</em>: it adds the burst to an exact {@link Tally}, and
 * starts a new one.
 */
public final class Meter {
  final Allowance allowance;

  /** The tally of the innermost recording that has one, or else that of the whole run. */
  Tally tally;

  long settledWork;
  boolean restartsPeak;

  private final Lane[] lanes;
  private final Burst burst = new Burst();
  private final MemoRecorder memos;
  private long workLimit;

  public Meter(Measure measure, @Nullable BigInteger maxSpace) {
    lanes = Lane.of(measure);
    tally = new Tally(lanes, null);
    allowance = new Allowance(maxSpace);
    memos = new MemoRecorder(this, burst, lanes == Lane.SPLIT);
    startBurst();
  }

  public MemoRecorder memos() {
    return memos;
  }

  /** The burst, to which laps add directly. */
  public Burst burst() {
    return burst;
  }

  /** The transitions that were really made, and one for each replay. */
  public long work() {
    return settledWork + burst.steps - burst.skipped;
  }

  /** Allows {@code work} more units of work, but no transition beyond number {@code until}. */
  public void allow(long work, @Nullable BigInteger until) {
    workLimit = work() + work;
    if (allowance.limitSteps(until)) {
      settle();
    }
    makeRoom();
  }

  private void makeRoom() {
    burst.room = Math.clamp(workLimit - settledWork + burst.skipped, 0, burst.allowed);
  }

  public boolean hasRoom() {
    return burst.steps < burst.room;
  }

  public boolean isAtStepLimit() {
    return burst.steps == burst.allowed && burst.allowed < Burst.MAX_STEPS;
  }

  public boolean limitsSteps() {
    return allowance.limitsSteps();
  }

  public boolean isOverLimit() {
    return burst.headroom < 0;
  }

  public void settle() {
    endBurst();
    startBurst();
  }

  void endBurst() {
    assert burst.steps <= burst.allowed;
    settledWork -= burst.skipped;
    memos.openTallies();
    moveBurstToTally();
  }

  void moveBurstToTally() {
    settledWork += burst.steps;
    burst.moveStepsTo(tally);
    for (Lane lane : lanes) {
      long peak = burst.peak(lane);
      if (peak > NO_PEAK && peak > gapToPeak(lane)) {
        tally.set(Tally.peak(lane), tally, Tally.size(lane));
        tally.add(Tally.peak(lane), peak);
      }
      tally.add(Tally.size(lane), lane.of(burst.size, burst.input));
    }
    burst.size = 0;
    burst.input = 0;
  }

  private long gapToPeak(Lane lane) {
    return tally.minus(Tally.peak(lane), tally, Tally.size(lane));
  }

  void startBurst() {
    tally.narrow(Tally.size(TOTAL));
    burst.canSink = tally.rough(Tally.size(TOTAL)) > NARROW;
    burst.allowed = Math.clamp(allowance.stepsLeft(tally, null), 0, Burst.MAX_STEPS);
    makeRoom();
    burst.headroom = Math.min(allowance.spaceLeft(tally, null), NARROW);
    burst.peak = startingPeak(TOTAL);
    if (lanes == Lane.SPLIT) {
      burst.programPeak = startingPeak(Lane.PROGRAM);
      burst.inputPeak = startingPeak(Lane.INPUT);
    }
  }

  private long startingPeak(Lane lane) {
    return Math.clamp(gapToPeak(lane), NO_PEAK, NARROW);
  }

  // A single transition calls leave, then reports its changes of size, and then calls arrive.

  public void leave(Transition kind) {
    burst.add(1, Burst.count(kind), 0, 0);
  }

  /** Adds a closure's size to the state's, or subtracts it if {@code sign} is negative. */
  public void change(Closure closure, int sign) {
    if (closure.narrowSize() < NARROW && isNarrow()) {
      burst.size += sign * closure.narrowSize();
      burst.input += sign * closure.input();
    } else {
      endBurst();
      for (Lane lane : lanes) {
        closure.addSize(lane, sign, tally, Tally.size(lane));
      }
      startBurst();
    }
  }

  private boolean isNarrow() {
    return burst.size <= NARROW && burst.size >= -NARROW && !burst.isSunk();
  }

  /** Adds {@code pointers} to the state's size, of which {@code input} point into the input. */
  public void changePointers(int pointers, int input) {
    burst.size += pointers;
    burst.input += input;
  }

  /** Only a transition that pushes can make the state larger. */
  public void arrive(boolean mayHaveGrown) {
    if (burst.size > burst.headroom || burst.isSunk() || burst.steps == Burst.MAX_STEPS) {
      settle();
    }
    if (mayHaveGrown) {
      burst.peak = Math.max(burst.peak, burst.size);
      if (lanes == Lane.SPLIT) {
        burst.reachSplit(0, 0);
      }
    }
  }

  /** Counts a lap of any sizes and colours, unless it would pass the space limit. */
  public boolean follow(Effect lap, Closure[] cells, int base) {
    assert burst.steps + lap.steps <= burst.room;
    if (isNarrow() && lap.count(burst, cells, base)) {
      return true;
    }
    endBurst();
    boolean fits = lap.countExactly(tally, allowance, cells, base);
    settledWork += fits ? lap.steps : 0;
    startBurst();
    return fits;
  }

  // The figures so far.

  public BigInteger transitions() {
    return tally.get(Tally.BEFORE).add(tally.get(Tally.STEPS)).add(BigInteger.valueOf(burst.steps));
  }

  /** The size of the current state. */
  public BigInteger size() {
    return tally
        .get(Tally.BELOW)
        .add(tally.get(Tally.size(TOTAL)))
        .add(BigInteger.valueOf(burst.size));
  }

  /**
   * The largest size since the latest recording began. It is a lower bound of the space, and much
   * cheaper.
   */
  public BigInteger latePeak() {
    settle();
    return tally.get(Tally.BELOW).add(tally.get(Tally.peak(TOTAL)));
  }

  /** The size by kind of pointer, if the run is split. */
  public @Nullable Split splitSize() {
    return lanes == Lane.SPLIT
        ? split(whole(), Tally.size(Lane.PROGRAM), Tally.size(Lane.INPUT))
        : null;
  }

  private @Nullable Split split(Tally whole, int program, int input) {
    return lanes == Lane.SPLIT ? new Split(whole.get(program), whole.get(input)) : null;
  }

  /** The tally of the whole run, with those that are being recorded counted in. */
  private Tally whole() {
    settle();
    if (tally.outer == null) {
      return tally;
    }
    var open = new ArrayDeque<Tally>();
    for (Tally run = tally; run != null; run = run.outer) {
      open.push(run);
    }
    var whole = new Tally(lanes, null);
    for (Tally run : open) {
      whole.follow(run, allowance.trial);
    }
    return whole;
  }

  /** From now on, the space is that of the states still to come. */
  public void restartPeak() {
    endBurst();
    restartsPeak = true;
    for (Tally run = tally; run != null; run = run.outer) {
      for (Lane lane : lanes) {
        // A memo must still know the peak of its whole run.
        run.raise(Tally.earlierPeak(lane), run, Tally.peak(lane));
        run.clear(Tally.peak(lane));
      }
    }
    startBurst();
  }

  public Costs costs(List<Transition> kinds) {
    Tally whole = whole();
    Map<Transition, BigInteger> counts = new LinkedHashMap<>();
    for (Transition kind : kinds) {
      counts.put(kind, whole.get(Tally.STEPS + 1 + kind.column()));
    }
    return new Costs(
        counts,
        whole.get(Tally.peak(TOTAL)),
        whole.get(Tally.TIME).add(whole.get(Tally.size(TOTAL))),
        split(whole, Tally.peak(Lane.PROGRAM), Tally.peak(Lane.INPUT)));
  }
}
