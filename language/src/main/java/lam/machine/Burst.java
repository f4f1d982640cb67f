package lam.machine;

import lam.cost.Transition;

/**
 * The figures of the latest few thousand transitions, since the {@link Meter} last settled them
 * into its exact {@link Tally}. Sizes here are relative to the state's size at that time. So they
 * fit {@code long}s however large the run's own figures are, and the hot paths need no big
 * integers.
 */
public final class Burst {
  /** The most transitions of a burst. That many narrow sizes add up to less than 2^61. */
  public static final int MAX_STEPS = (1 << 15) - 1;

  /** A value of {@link #peak} that lies below every size that a burst can have. */
  public static final long NO_PEAK = -Digits.FAR / 2;

  /** The width in bits of each kind's counter within {@link #counts}. */
  static final int FIELD = 16;

  public long size;
  public long time;

  /** The largest size so far, or some lower bound of it. Only a larger size can be a new peak. */
  public long peak;

  /** Under split space, the part of {@link #size} that is input. The rest is the program's. */
  long input;

  // What peak is to the size, these are to its two parts.
  long programPeak;
  long inputPeak;

  /** A size beyond this passes the space limit, or is not narrow. */
  public long headroom;

  public int steps;

  /** The most that {@link #steps} may become before the slice or the burst ends. */
  public int room;

  /** The transitions of each kind, as a sum of {@link #count}s. */
  public long counts;

  /**
   * The most that {@link #steps} may become before the step limit or {@link #MAX_STEPS} is reached.
   */
  int allowed;

  /** How many of the transitions were no work, since a replay stood for them. */
  int skipped;

  /** Whether the state is wide, so that the burst could become {@linkplain #isSunk sunk}. */
  public boolean canSink;

  /**
   * How many laps have had to compute their exact peak. This only guides the tiers, and is no
   * figure.
   */
  public int peakChecks;

  /**
   * What one transition adds to {@link #counts}. The last kind has no counter, since its count is
   * the number of steps less all the others.
   */
  public static long count(Transition kind) {
    return kind.column() < Tally.KINDS - 1 ? 1L << (FIELD * kind.column()) : 0;
  }

  /**
   * Packs a tally's counts as {@link #counts} has them. The tally must be short enough for that.
   */
  static long counts(Tally tally) {
    long counts = 0;
    for (int kind = Tally.KINDS - 1; kind >= 1; kind--) {
      counts = counts << FIELD | tally.rough(Tally.STEPS + kind);
    }
    return counts;
  }

  /**
   * Counts consecutive transitions: a single one, a lap, or a replay. Every tier counts through
   * this method.
   *
   * @param spent the sum of the sizes of the states that the transitions leave, each relative to
   *     the first of those states
   * @param growth the size of the state that they reach, relative to the first
   */
  public void add(int moreSteps, long moreCounts, long spent, long growth) {
    time += moreSteps * size + spent;
    size += growth;
    steps += moreSteps;
    counts += moreCounts;
  }

  /**
   * Raises the peak to this size if need be. Gives false, and changes nothing, beyond the headroom.
   */
  public boolean reach(long height) {
    if (height > peak) {
      if (height > headroom) {
        return false;
      }
      peak = height;
    }
    return true;
  }

  /**
   * Whether a part of split space would pass its peak if the state grew by {@code pointers}, of
   * which {@code ofInput} are input.
   */
  boolean passesSplitPeak(long pointers, long ofInput) {
    return input + ofInput > inputPeak || size + pointers - (input + ofInput) > programPeak;
  }

  /** Raises the peaks of split space to those of a state that has grown by so much. */
  void reachSplit(long pointers, long ofInput) {
    raiseSplitPeaks(size + pointers - (input + ofInput), input + ofInput);
  }

  void raiseSplitPeaks(long programHeight, long inputHeight) {
    if (programHeight > programPeak) {
      programPeak = programHeight;
    }
    if (inputHeight > inputPeak) {
      inputPeak = inputHeight;
    }
  }

  /** Counts the input's part of a lap's growth. */
  public void addInput(long growth) {
    input += growth;
  }

  long peak(Lane lane) {
    return lane == Lane.TOTAL ? peak : lane == Lane.INPUT ? inputPeak : programPeak;
  }

  /**
   * Whether the relative figures have become so negative that another lap could underflow them,
   * which happens when a huge state shrinks, or trades one kind of pointer for the other. The burst
   * must then be settled.
   */
  public boolean isSunk() {
    return canSink
        && (size < -Closure.NARROW
            || time < -Closure.NARROW * MAX_STEPS
            || Math.abs(input) > Closure.NARROW);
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
