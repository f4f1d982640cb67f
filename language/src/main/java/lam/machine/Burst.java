package lam.machine;

import lam.cost.Transition;

/**
 * The figures since the {@link Meter} last settled, with sizes relative to the size at that time.
 * They are small enough for {@code long}s, however large the run's own figures are.
 */
public final class Burst {
  /** The most transitions. So many narrow sizes add up to less than 2^61. */
  public static final int MAX_STEPS = (1 << 15) - 1;

  /** Below every size that a burst can have. */
  public static final long NO_PEAK = -Digits.FAR / 2;

  /** The bits that each kind has in {@link #counts}. */
  static final int FIELD = 16;

  public long size;
  public long time;

  /** No size up to this is a new peak. */
  public long peak;

  /** A size beyond this passes the space limit, or is not narrow. */
  public long headroom;

  public int steps;

  /** The most that {@code steps} may become. */
  public int room;

  /** The transitions of each kind, as a sum of {@link #count}s. */
  public long counts;

  /** How many transitions the step limit allows. */
  int allowed;

  /** How many of the transitions were no work, since a replay stood for them. */
  int skipped;

  /** Whether the state is so large that the figures can sink. */
  public boolean canSink;

  /** How many laps have had to work out their peaks. It is a profile, and no figure. */
  public int closeCalls;

  /** The last kind has no field: it follows from the others and the number of steps. */
  public static long count(Transition kind) {
    return kind.column() < Tally.KINDS - 1 ? 1L << (FIELD * kind.column()) : 0;
  }

  /** The counts of a tally that has few enough transitions. */
  static long counts(Tally tally) {
    long counts = 0;
    for (int kind = Tally.KINDS - 1; kind >= 1; kind--) {
      counts = counts << FIELD | tally.rough(Tally.STEPS + kind);
    }
    return counts;
  }

  /**
   * Counts some transitions in a row: one, a lap, or a replay. Every tier counts by this.
   *
   * @param spent the sum of the sizes of the states that they leave, each less the first's
   * @param growth the size of the state that they reach, less the first's
   */
  public void add(int moreSteps, long moreCounts, long spent, long growth) {
    time += moreSteps * size + spent;
    size += growth;
    steps += moreSteps;
    counts += moreCounts;
  }

  /** Notes a state of this size, unless it passes the headroom. */
  public boolean reach(long height) {
    if (height > peak) {
      if (height > headroom) {
        return false;
      }
      peak = height;
    }
    return true;
  }

  /** Whether the figures have fallen so far that they must be settled before the next lap. */
  public boolean isSunk() {
    return size < -Closure.NARROW || time < -Closure.NARROW * MAX_STEPS;
  }

  /** Moves the transitions and their time to a tally. */
  void moveStepsTo(Tally tally) {
    tally.addSteps(steps, counts);
    tally.add(Tally.TIME, time);
    counts = 0;
    skipped = 0;
    steps = 0;
    time = 0;
  }
}
