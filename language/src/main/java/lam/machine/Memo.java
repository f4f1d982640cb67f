package lam.machine;

/**
 * What a thunk remembers of its run to an abstraction: that abstraction's closure, and the run's
 * figures.
 */
public sealed interface Memo {
  /**
   * The memo of a short run with narrow sizes, as most are. Its figures are as {@link Burst#add}
   * takes them.
   */
  record Small(Closure result, int steps, long counts, long spent, long peak) implements Memo {
    /**
     * Adds the run to a burst, as one unit of work. It gives false if the run would pass a limit of
     * the burst.
     */
    public boolean count(Closure thunk, Burst burst) {
      if (burst.steps + steps > burst.allowed || !burst.reach(burst.size + peak)) {
        return false;
      }
      burst.add(steps, counts, spent, result.size - thunk.size);
      burst.skipped += steps - 1;
      int room = burst.room + steps - 1;
      burst.room = room < burst.allowed ? room : burst.allowed;
      return true;
    }
  }

  /** The same under split space. The further figures are relative to the run's first state too. */
  record Split(Small total, long inputGrowth, long programPeak, long inputPeak) implements Memo {
    /** As {@link Small#count}. */
    public boolean count(Closure thunk, Burst burst) {
      long program = burst.size - burst.input;
      if (!total.count(thunk, burst)) {
        return false;
      }
      burst.raiseSplitPeaks(program + programPeak, burst.input + inputPeak);
      burst.addInput(inputGrowth);
      return true;
    }
  }

  /**
   * The memo of any other run. Its tally lacks the last state's size, which follows from the
   * result.
   */
  final class Large implements Memo {
    final Closure result;
    final Tally run;

    Large(Closure result, Tally run) {
      this.result = result;
      this.run = run;
    }

    /** The run's transitions. If there are more than 2^59, this is only some very large number. */
    public long roughSteps() {
      return run.rough(Tally.STEPS);
    }
  }

  /** A memo with the number under which a profile counts its replays. */
  record Numbered(Memo memo, long number) implements Memo {}

  /** A memo without a run. It marks the closures that a drop of all memos has visited. */
  final class Blank implements Memo {
    /** Whether the closure had yet to run when it was marked. */
    public final boolean wasPending;

    public Blank(boolean wasPending) {
      this.wasPending = wasPending;
    }
  }
}
