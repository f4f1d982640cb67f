package lam.machine;

import org.jspecify.annotations.Nullable;

/**
 * A closure's run to an abstraction: the closure that it came to, and its figures. Most runs are
 * short and small. Theirs are as in a {@link Burst}, and the others have a tally instead.
 */
public record Memo(
    Closure result,
    int steps,
    long counts,
    long time,
    long size,
    long peak,
    @Nullable Tally tally) {
  /** The sizes of a run without a tally are below this. */
  static final long SMALL = 1L << 40;

  /** A new memo that knows nothing. It serves to mark closures. */
  public static Memo blank() {
    return new Memo(Closure.NONE, 0, 0, 0, 0, 0, null);
  }

  static Memo of(Closure result, Tally run, boolean split) {
    long peak = run.rough(Tally.peak(Lane.TOTAL));
    long steps = run.rough(Tally.STEPS);
    if (split || peak >= SMALL || steps > Burst.MAX_STEPS / 2) {
      return new Memo(result, 0, 0, 0, 0, 0, run);
    }
    long size = run.rough(Tally.size(Lane.TOTAL));
    return new Memo(
        result, (int) steps, Burst.counts(run), run.rough(Tally.TIME), size, peak, null);
  }

  public boolean isBlank() {
    return result == Closure.NONE;
  }

  /** The number of transitions. Beyond 2^59, it is some number that is large too. */
  public long roughSteps() {
    return tally == null ? steps : tally.rough(Tally.STEPS);
  }
}
