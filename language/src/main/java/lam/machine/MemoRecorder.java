package lam.machine;

import java.lang.ref.WeakReference;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Records the figures of thunks' runs, and replays them. Both begin when a thunk has just been
 * entered, so the state then consists of the thunk's environment and the stack.
 *
 * <p>Most runs end in the burst in which they began, and their figures are the difference between
 * two readings of that burst. A run that outlasts its burst gets a {@link Tally} of its own.
 */
public final class MemoRecorder {
  /** The sizes of a small memo are below this, so that an empty burst has headroom for them. */
  private static final long SMALL = Closure.NARROW / 4;

  /**
   * An open recording. These objects are pooled, so that a record allocates nothing but its memo.
   */
  private static final class Open {
    final Open outer;
    @Nullable Open inner;
    Closure thunk = Closure.NONE;

    /**
     * Holds the thunk in place of {@link #thunk}, once the run has lasted long; see {@link #sweep}.
     */
    @Nullable WeakReference<Closure> weakThunk;

    // Once the run has a tally, the size of its first state and its input part, if they are narrow.
    long firstSize;
    long firstInput;

    /** The stack's depth when the run began. */
    int depth = -1;

    /** How many of the enclosing recordings began at the same depth. */
    int chain;

    /**
     * Whether the run began in the current burst. The fields below are the burst's reading at that
     * time.
     */
    boolean inBurst;

    int steps;
    long counts;
    long time;
    long size;
    long peak;
    long input;
    long programPeak;
    long inputPeak;

    Open(@Nullable Open outer) {
      this.outer = outer == null ? this : outer;
    }

    void note(Burst now) {
      steps = now.steps;
      counts = now.counts;
      time = now.time;
      size = now.size;
      peak = now.peak;
    }

    void noteSplit(Burst now) {
      input = now.input;
      programPeak = now.programPeak;
      inputPeak = now.inputPeak;
    }

    /** Sets the burst to the difference between an earlier reading and this one. */
    void since(Open earlier, Burst burst) {
      burst.steps = steps - earlier.steps;
      burst.counts = counts - earlier.counts;
      burst.time = time - earlier.time - burst.steps * earlier.size;
      burst.size = size - earlier.size;
      burst.peak = peak - earlier.size;
      burst.input = input - earlier.input;
      burst.programPeak = programPeak - (earlier.size - earlier.input);
      burst.inputPeak = inputPeak - earlier.input;
    }
  }

  private final Meter meter;
  private final Burst burst;
  private final boolean split;

  /** A sentinel below all recordings. Its reading is that of a burst's start. */
  private final Open bottom = new Open(null);

  private Open latest = bottom;

  MemoRecorder(Meter meter, Burst burst, boolean split) {
    this.meter = meter;
    this.burst = burst;
    this.split = split;
  }

  /** The depth at which the latest recording began, or -1. An abstraction there ends it. */
  public int depth() {
    return latest.depth;
  }

  /** How many recordings besides the latest began at its depth. */
  public int chain() {
    return latest.chain;
  }

  /** The thunk of the latest recording, or null if it has been collected. */
  public @Nullable Closure thunk() {
    return latest.weakThunk == null ? latest.thunk : latest.weakThunk.get();
  }

  public void begin(Closure thunk, int depth) {
    Open outer = latest;
    Open run = outer.inner;
    if (run == null) {
      run = new Open(outer);
      outer.inner = run;
    }
    run.thunk = thunk;
    run.depth = depth;
    run.chain = outer.depth == depth ? outer.chain + 1 : 0;
    if (thunk.narrowSize() >= SMALL) {
      beginWithTally(run);
    } else {
      run.inBurst = true;
      run.note(burst);
      burst.peak = burst.size;
      if (split) {
        beginSplit(run);
      }
    }
    latest = run;
  }

  private void beginSplit(Open run) {
    run.noteSplit(burst);
    burst.programPeak = burst.size - burst.input;
    burst.inputPeak = burst.input;
  }

  private void beginWithTally(Open run) {
    meter.endBurst();
    openTally(run);
    meter.startBurst();
  }

  private void openTally(Open run) {
    Tally outer = meter.tally;
    var inner = new Tally(outer.lanes, outer);
    outer.changeEnvironment(run.thunk, -1);
    inner.changeEnvironment(run.thunk, 1);
    inner.add(Tally.BEFORE, outer, Tally.BEFORE);
    inner.add(Tally.BEFORE, outer, Tally.STEPS);
    inner.add(Tally.BELOW, outer, Tally.BELOW);
    inner.add(Tally.BELOW, outer, Tally.size(Lane.TOTAL));
    for (Lane lane : outer.lanes) {
      inner.add(Tally.peak(lane), inner, Tally.size(lane));
    }
    run.inBurst = false;
    run.firstSize = run.thunk.environmentSize();
    run.firstInput = run.thunk.input() - run.thunk.code().inputWeight();
    meter.tally = inner;
  }

  /**
   * Called when the burst ends. Gives a tally to each open recording that began in the burst, and
   * leaves in the burst only what happened since the latest of them began.
   */
  void openTallies() {
    if (!latest.inBurst) {
      return;
    }
    var now = new Open(null);
    now.note(burst);
    now.noteSplit(burst);
    Open run = latest;
    while (run.inBurst) {
      run = run.outer;
    }
    for (Open earlier = bottom; ; earlier = run) {
      if (run == latest) {
        now.since(earlier, burst);
        return;
      }
      run = Objects.requireNonNull(run.inner);
      run.since(earlier, burst);
      meter.moveBurstToTally();
      openTally(run);
    }
  }

  /** Ends the latest recording, whose run has come to this closure. */
  public Memo end(Closure result) {
    Open run = latest;
    long peak = burst.peak - run.size;
    if (!run.inBurst || peak >= SMALL) {
      return endWithTally(result);
    }
    int steps = burst.steps - run.steps;
    long spent = burst.time - run.time - steps * run.size;
    assert result == Closure.NONE
        || burst.size - run.size == result.narrowSize() - run.thunk.narrowSize();
    if (run.peak > burst.peak) {
      burst.peak = run.peak;
    }
    latest = run.outer;
    var memo = new Memo.Small(result, steps, burst.counts - run.counts, spent, peak);
    return split ? endSplit(run, memo) : memo;
  }

  private Memo endSplit(Open run, Memo.Small total) {
    long programPeak = burst.programPeak - (run.size - run.input);
    long inputPeak = burst.inputPeak - run.input;
    burst.raiseSplitPeaks(run.programPeak, run.inputPeak);
    return new Memo.Split(total, burst.input - run.input, programPeak, inputPeak);
  }

  private Memo endWithTally(Closure result) {
    meter.endBurst();
    long first = latest.firstSize;
    long firstInput = latest.firstInput;
    latest.weakThunk = null;
    latest = latest.outer;
    Tally run = meter.tally;
    Tally outer = Objects.requireNonNull(run.outer);
    run.outer = null;
    Counters scratch = meter.allowance.trial;
    for (int i = 0; meter.restartsPeak && i < run.lanes.length; i++) {
      outer.raiseOnTop(Tally.earlierPeak(run.lanes[i]), run.lanes[i], run, scratch);
    }
    outer.follow(run, scratch);
    for (int i = 0; meter.restartsPeak && i < run.lanes.length; i++) {
      run.raise(Tally.peak(run.lanes[i]), run, Tally.earlierPeak(run.lanes[i]));
    }
    meter.tally = outer;
    meter.startBurst();
    long peak = run.rough(Tally.peak(Lane.TOTAL));
    long steps = run.rough(Tally.STEPS);
    if (peak >= SMALL || steps > Burst.MAX_STEPS / 2) {
      run.shrink();
      return new Memo.Large(result, run);
    }
    long spent = run.rough(Tally.TIME) - steps * first;
    var memo = new Memo.Small(result, (int) steps, Burst.counts(run), spent, peak - first);
    return split
        ? new Memo.Split(
            memo,
            run.rough(Tally.size(Lane.INPUT)) - firstInput,
            run.rough(Tally.peak(Lane.PROGRAM)) - (first - firstInput),
            run.rough(Tally.peak(Lane.INPUT)) - firstInput)
        : memo;
  }

  /**
   * Drops the pooled recordings, and holds the thunks of long recordings only weakly. A loop that
   * consumes a stream would otherwise keep the stream's head alive, and through its memos all the
   * rest.
   */
  public void sweep() {
    latest.inner = null;
    for (Open run = latest; run != bottom && run.weakThunk == null; run = run.outer) {
      if (!run.inBurst) {
        run.weakThunk = new WeakReference<>(run.thunk);
        run.thunk = Closure.NONE;
      }
    }
  }

  /** Counts a recorded run and gives its result, unless that would pass a limit. */
  public @Nullable Closure replay(Closure thunk, Memo.Small run) {
    if (run.count(thunk, burst)) {
      return run.result();
    }
    meter.settle();
    return run.count(thunk, burst) ? run.result() : null;
  }

  public @Nullable Closure replay(Closure thunk, Memo.Split run) {
    if (run.count(thunk, burst)) {
      return run.total().result();
    }
    meter.settle();
    return run.count(thunk, burst) ? run.total().result() : null;
  }

  public @Nullable Closure replay(Closure thunk, Memo.Large memo) {
    meter.endBurst();
    Tally tally = meter.tally;
    Allowance allowance = meter.allowance;
    tally.changeEnvironment(thunk, -1);
    boolean fits =
        allowance.stepsLeft(tally, memo.run) >= 0 && allowance.spaceLeft(tally, memo.run) >= 0;
    if (fits) {
      meter.settledWork++;
      tally.follow(memo.run, allowance.trial);
    }
    tally.changeEnvironment(fits ? memo.result : thunk, 1);
    meter.startBurst();
    return fits ? memo.result : null;
  }
}
