package lam.run.divergence;

/**
 * Keeps the cost of the check for cycles linear in a run's work.
 *
 * <p>Two states usually differ at once. But two cursors into a long uniform list differ only at its
 * end, and comparing them after every slice would take quadratic time. So comparisons that fail are
 * paid for from a share of the run's work. When that is used up they pause until the next {@link
 * Snapshot}. Snapshots come at doubling intervals, so a real cycle is in the end affordable.
 */
public final class ComparisonBudget {
  /** This many pairs of closures are free, so that small states are always compared. */
  private static final long FREE_PAIRS = 1 << 16;

  /** One more pair is allowed for this much work. A pair costs many fused transitions. */
  private static final int WORK_PER_PAIR = 256;

  private long spent;
  private boolean isPaused;

  /** Lets a new snapshot be compared, if the run has earned that by now. */
  void resume(long work) {
    isPaused = spent > FREE_PAIRS + work / WORK_PER_PAIR;
  }

  boolean isPaused() {
    return isPaused;
  }

  /** Pays for a comparison that has failed after this many pairs. */
  void spend(long pairs, long work) {
    spent += pairs;
    resume(work);
  }
}
