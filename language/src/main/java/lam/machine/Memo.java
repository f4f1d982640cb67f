package lam.machine;

/** What a closure remembers of its run to an abstraction: where that came to, and its figures. */
public sealed interface Memo {
  /** Most runs are short and small. Their figures are those that {@link Burst#add} takes. */
  record Small(Closure result, int steps, long counts, long spent, long peak) implements Memo {
    /** Counts the run as one unit of work, unless it passes what the burst allows. */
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

  /** Any other has a tally, without the last state's size: that is the result's. */
  final class Large implements Memo {
    final Closure result;
    final Tally run;

    Large(Closure result, Tally run) {
      this.result = result;
      this.run = run;
    }

    /** Beyond 2^59, it is some number that is large too. */
    public long roughSteps() {
      return run.rough(Tally.STEPS);
    }
  }

  /** A memo with the number under which a profile counts its replays. */
  record Numbered(Memo memo, long number) implements Memo {}

  /** It knows nothing, and serves to mark closures. */
  final class Blank implements Memo {
    /** Whether the closure had yet to run when it was marked. */
    public final boolean wasPending;

    public Blank(boolean wasPending) {
      this.wasPending = wasPending;
    }
  }
}
