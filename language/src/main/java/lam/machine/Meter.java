package lam.machine;

import static lam.machine.Burst.NO_PEAK;
import static lam.machine.Closure.NARROW;
import static lam.machine.Lane.TOTAL;

import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import lam.cost.Costs;
import lam.cost.Measure;
import lam.cost.Split;
import lam.cost.Transition;
import org.jspecify.annotations.Nullable;

/**
 * The paper's figures: space is the largest size of a state, and time the sum of the sizes.
 *
 * <p>Transitions and laps count in a {@link Burst}, which is settled into an exact {@link Tally}
 * before anything could overflow. A closure's run that is being recorded has a tally of its own.
 */
public final class Meter {
  // The counters of scratch.
  private static final int TRIAL = 0;
  private static final int MAX_STEPS = 1;
  private static final int MAX_SPACE = 2;

  private final Lane[] lanes;
  private final Burst[] bursts;
  private final Burst burst;
  private final Counters scratch = new Counters(3);
  private Tally tally;

  /** The latest of the recordings that began in this burst. They get tallies when it ends. */
  private @Nullable Mark mark;

  private boolean limitsSpace;
  private @Nullable BigInteger maxSteps;

  /** How many transitions the step limit allows the burst. */
  private int stepsAllowed;

  private long settledWork;
  private long workLimit;

  public Meter(Measure measure, @Nullable BigInteger maxSpace) {
    lanes = measure == Measure.SPLIT_SIZES ? Lane.SPLIT : Lane.PLAIN;
    bursts = new Burst[lanes.length];
    for (int i = 0; i < bursts.length; i++) {
      bursts[i] = new Burst();
    }
    burst = bursts[0];
    tally = new Tally(lanes, null);
    limitsSpace = maxSpace != null;
    scratch.add(MAX_SPACE, Objects.requireNonNullElse(maxSpace, BigInteger.ZERO));
    startBurst();
  }

  /** Where laps count directly, if the run is not split. */
  public Burst burst() {
    return burst;
  }

  /** The transitions that were really made, and one for each replay. */
  public long work() {
    return settledWork + burst.steps;
  }

  /** Makes room for so much more work, but for no transition beyond number {@code until}. */
  @SuppressWarnings("ReferenceEquality") // An equal limit would only be set again.
  public void allow(long work, @Nullable BigInteger until) {
    workLimit = work() + work;
    if (until != maxSteps) {
      maxSteps = until;
      scratch.clear(MAX_STEPS);
      scratch.add(MAX_STEPS, Objects.requireNonNullElse(until, BigInteger.ZERO));
      settle();
    }
    makeRoom();
  }

  private void makeRoom() {
    burst.room = Math.clamp(workLimit - settledWork, 0, stepsAllowed);
  }

  public boolean hasRoom() {
    return burst.steps < burst.room;
  }

  public boolean isAtStepLimit() {
    return burst.steps == stepsAllowed;
  }

  public void liftSpaceLimit() {
    limitsSpace = false;
    settle();
  }

  public boolean isOverLimit() {
    return burst.headroom < 0;
  }

  public void settle() {
    endBurst();
    startBurst();
  }

  private void endBurst() {
    if (mark != null) {
      openMarks(mark);
    }
    moveBurstToTally();
  }

  private void openMarks(Mark latest) {
    mark = null;
    Mark now = Mark.of(Closure.NONE, burst, null);
    Mark earlier = Mark.START;
    for (Mark next : latest.all()) {
      next.since(earlier, burst);
      moveBurstToTally();
      openTally(next.thunk());
      earlier = next;
    }
    now.since(earlier, burst);
  }

  private void moveBurstToTally() {
    settledWork += burst.steps;
    burst.moveStepsTo(tally);
    for (Lane lane : lanes) {
      Burst part = bursts[lane.ordinal()];
      if (part.peak > NO_PEAK && part.peak > gapToPeak(lane)) {
        tally.set(Tally.peak(lane), tally, Tally.size(lane));
        tally.add(Tally.peak(lane), part.peak);
      }
      tally.add(Tally.size(lane), part.size);
      part.size = 0;
    }
  }

  private long gapToPeak(Lane lane) {
    return tally.minus(Tally.peak(lane), tally, Tally.size(lane));
  }

  private void startBurst() {
    tally.narrow(Tally.size(TOTAL));
    stepsAllowed =
        maxSteps == null ? Burst.MAX_STEPS : Math.clamp(stepsLeft(null), 0, Burst.MAX_STEPS);
    makeRoom();
    scratch.clear(TRIAL);
    burst.headroom = limitsSpace ? Math.min(spaceLeft(), NARROW) : NARROW;
    for (Lane lane : lanes) {
      bursts[lane.ordinal()].peak = Math.clamp(gapToPeak(lane), NO_PEAK, NARROW);
    }
  }

  /** How many transitions the limit would leave after a further run. */
  private long stepsLeft(@Nullable Tally run) {
    scratch.set(TRIAL, tally, Tally.BEFORE);
    scratch.add(TRIAL, tally, Tally.STEPS);
    if (run != null) {
      scratch.add(TRIAL, run, Tally.STEPS);
    }
    return scratch.minus(MAX_STEPS, scratch, TRIAL);
  }

  /** What the limit would leave if the state grew by the trial counter, which this uses up. */
  private long spaceLeft() {
    scratch.add(TRIAL, tally, Tally.BELOW);
    scratch.add(TRIAL, tally, Tally.size(TOTAL));
    return scratch.minus(MAX_SPACE, scratch, TRIAL);
  }

  // One transition: it leaves its state, reports what it changes, and arrives at the next.

  public void leave(Transition kind) {
    burst.time += burst.size;
    burst.steps++;
    burst.counts += Burst.count(kind);
  }

  /** The state holds a closure once more, or with a negative sign once less. */
  public void change(Closure closure, int sign) {
    if (closure.narrowSize() < NARROW && isNarrow()) {
      for (Lane lane : lanes) {
        bursts[lane.ordinal()].size += sign * closure.low(lane);
      }
    } else {
      endBurst();
      for (Lane lane : lanes) {
        closure.addSize(lane, sign, tally, Tally.size(lane));
      }
      startBurst();
    }
  }

  private boolean isNarrow() {
    for (Burst part : bursts) {
      if (Math.abs(part.size) > NARROW) {
        return false;
      }
    }
    return !burst.isSunk();
  }

  /** The state has so many more pointers, of which so many are input. */
  public void changePointers(int pointers, int input) {
    for (Lane lane : lanes) {
      bursts[lane.ordinal()].size += lane.of(pointers, input);
    }
  }

  /** Only a transition that pushes can make the state larger. */
  public void arrive(boolean mayHaveGrown) {
    if (burst.size > burst.headroom || burst.isSunk() || burst.steps == Burst.MAX_STEPS) {
      settle();
    }
    for (int i = 0; mayHaveGrown && i < bursts.length; i++) {
      Burst part = bursts[i];
      part.peak = Math.max(part.peak, part.size);
    }
  }

  /** Counts a lap over these closures, unless it would pass the space limit. It must have room. */
  public boolean follow(Effect lap, Closure[] closures) {
    long seen = 0;
    for (Closure closure : closures) {
      seen |= closure.narrowSize();
    }
    if (seen >= NARROW
        || !isNarrow()
        || burst.size + lap.bound().value(TOTAL, closures) > burst.headroom) {
      return followExactly(lap, closures);
    }
    burst.time += lap.steps() * burst.size + lap.time().value(TOTAL, closures);
    burst.steps += lap.steps();
    burst.counts += lap.counts();
    for (Lane lane : lanes) {
      Burst part = bursts[lane.ordinal()];
      if (part.size + lap.bound().value(lane, closures) > part.peak) {
        for (Form peak : lap.peaks()) {
          part.peak = Math.max(part.peak, part.size + peak.value(lane, closures));
        }
      }
      part.size += lap.size().value(lane, closures);
    }
    return true;
  }

  private boolean followExactly(Effect lap, Closure[] closures) {
    endBurst();
    for (int i = 0; limitsSpace && i < lap.peaks().length; i++) {
      scratch.clear(TRIAL);
      lap.peaks()[i].addTo(scratch, TRIAL, TOTAL, closures);
      if (spaceLeft() < 0) {
        startBurst();
        return false;
      }
    }
    settledWork += lap.steps();
    burst.steps = lap.steps();
    burst.counts = lap.counts();
    burst.moveStepsTo(tally);
    lap.time().addTo(tally, Tally.TIME, TOTAL, closures);
    for (Lane lane : lanes) {
      if (lap.peaks().length == 1 || isNewPeak(lap.bound(), lane, closures)) {
        for (Form peak : lap.peaks()) {
          if (isNewPeak(peak, lane, closures)) {
            tally.set(Tally.peak(lane), scratch, TRIAL);
          }
        }
      }
      lap.size().addTo(tally, Tally.size(lane), lane, closures);
    }
    startBurst();
    return true;
  }

  private boolean isNewPeak(Form growth, Lane lane, Closure[] closures) {
    scratch.set(TRIAL, tally, Tally.size(lane));
    growth.addTo(scratch, TRIAL, lane, closures);
    return tally.minus(Tally.peak(lane), scratch, TRIAL) < 0;
  }

  // Sharing. The thunk has just been entered, so the state is its environment and the stack.

  private void changeEnvironment(Closure thunk, int sign, Tally of) {
    Code code = thunk.code();
    for (Lane lane : lanes) {
      thunk.addSize(lane, sign, of, Tally.size(lane));
      of.add(Tally.size(lane), -sign * lane.of(code.weight(), code.inputWeight()));
    }
  }

  public void beginRecord(Closure thunk) {
    if (lanes == Lane.PLAIN && thunk.narrowSize() < Memo.SMALL) {
      mark = Mark.of(thunk, burst, mark);
      burst.peak = burst.size;
    } else {
      endBurst();
      openTally(thunk);
      startBurst();
    }
  }

  private void openTally(Closure thunk) {
    var inner = new Tally(lanes, tally);
    changeEnvironment(thunk, -1, tally);
    changeEnvironment(thunk, 1, inner);
    inner.add(Tally.BEFORE, tally, Tally.BEFORE);
    inner.add(Tally.BEFORE, tally, Tally.STEPS);
    inner.add(Tally.BELOW, tally, Tally.BELOW);
    inner.add(Tally.BELOW, tally, Tally.size(TOTAL));
    for (Lane lane : lanes) {
      inner.add(Tally.peak(lane), inner, Tally.size(lane));
    }
    tally = inner;
  }

  /** Ends the latest recording, whose run has come to this closure. */
  public Memo endRecord(Closure result) {
    Mark begun = mark;
    if (begun != null && burst.peak - begun.below() < Memo.SMALL) {
      Memo memo = begun.memo(result, burst);
      burst.peak = Math.max(burst.peak, begun.peak());
      mark = begun.outer();
      return memo;
    }
    endBurst();
    Tally inner = tally;
    tally = Objects.requireNonNull(inner.outer);
    inner.outer = null;
    tally.follow(inner, lanes, scratch);
    startBurst();
    return Memo.of(result, inner, lanes == Lane.SPLIT);
  }

  /** Counts the thunk's recorded run, unless that would pass a limit. */
  public boolean replay(Closure thunk, Memo memo) {
    if (memo.tally() != null) {
      return replay(thunk, memo.tally());
    } else if (!replayInBurst(thunk, memo)) {
      settle();
      return replayInBurst(thunk, memo);
    }
    return true;
  }

  private boolean replayInBurst(Closure thunk, Memo run) {
    long below = burst.size - thunk.environmentSize();
    if (burst.steps + run.steps() > stepsAllowed
        || below + run.peak() > burst.headroom
        || burst.isSunk()) {
      return false;
    }
    burst.steps += run.steps();
    burst.counts += run.counts();
    burst.time += run.steps() * below + run.time();
    burst.size = below + run.size();
    burst.peak = Math.max(burst.peak, below + run.peak());
    settledWork -= run.steps() - 1;
    makeRoom();
    arrive(false);
    return true;
  }

  private boolean replay(Closure thunk, Tally run) {
    endBurst();
    changeEnvironment(thunk, -1, tally);
    boolean fits = maxSteps == null || stepsLeft(run) >= 0;
    if (fits && limitsSpace) {
      scratch.set(TRIAL, run, Tally.peak(TOTAL));
      fits = spaceLeft() >= 0;
    }
    if (fits) {
      settledWork++;
      tally.follow(run, lanes, scratch);
    } else {
      changeEnvironment(thunk, 1, tally);
    }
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

  /** The same by kind of pointer, if the run is split. */
  public @Nullable Split splitSize() {
    return split(whole(), Tally.size(Lane.PROGRAM), Tally.size(Lane.INPUT));
  }

  private @Nullable Split split(Tally whole, int program, int input) {
    return lanes == Lane.SPLIT ? new Split(whole.get(program), whole.get(input)) : null;
  }

  /** The tally of the whole run, with those that are being recorded counted in. */
  private Tally whole() {
    settle();
    Tally whole = tally;
    for (Tally outer = tally.outer; outer != null; outer = outer.outer) {
      var both = new Tally(lanes, null);
      both.follow(outer, lanes, scratch);
      both.follow(whole, lanes, scratch);
      whole = both;
    }
    return whole;
  }

  /** From now on, the space is that of the states still to come. Nothing may be recording. */
  public void restartPeak() {
    endBurst();
    for (Lane lane : lanes) {
      tally.clear(Tally.peak(lane));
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
