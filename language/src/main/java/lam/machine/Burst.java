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

  private static final int FIELD = 16;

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

  /** Whether the figures have fallen so far that they must be settled before the next lap. */
  public boolean isSunk() {
    return size < -Closure.NARROW || time < -Closure.NARROW * MAX_STEPS;
  }

  /** Moves the transitions and their time to a tally. */
  void moveStepsTo(Tally tally) {
    tally.add(Tally.STEPS, steps);
    tally.add(Tally.TIME, time);
    tally.addMultiple(Tally.TIME, Tally.size(Lane.TOTAL), steps);
    long rest = steps;
    for (int kind = 1; kind < Tally.KINDS; kind++, counts >>>= FIELD) {
      long count = counts & ((1 << FIELD) - 1);
      tally.add(Tally.STEPS + kind, count);
      rest -= count;
    }
    tally.add(Tally.STEPS + Tally.KINDS, rest);
    steps = 0;
    time = 0;
  }
}
