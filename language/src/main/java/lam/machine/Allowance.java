package lam.machine;

import java.math.BigInteger;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A run's limits on transitions and space, and how much of each is left. If more than 2^59 is left
 * or lacking, only the sign of an answer is right.
 */
final class Allowance {
  private static final int STEPS = 0;
  private static final int SPACE = 1;

  /** A scratch counter, so that testing a limit allocates nothing. */
  final Counters trial = new Counters(1);

  private final Counters limits = new Counters(2);
  private @Nullable BigInteger maxSteps;
  private final boolean limitsSpace;

  Allowance(@Nullable BigInteger maxSpace) {
    limitsSpace = maxSpace != null;
    limits.add(SPACE, Objects.requireNonNullElse(maxSpace, BigInteger.ZERO));
  }

  /** Sets the limit on transitions, and tells whether it differs from the last. */
  boolean limitSteps(@Nullable BigInteger most) {
    if (Objects.equals(most, maxSteps)) {
      return false;
    }
    maxSteps = most;
    limits.clear(STEPS);
    limits.add(STEPS, Objects.requireNonNullElse(most, BigInteger.ZERO));
    return true;
  }

  boolean limitsSteps() {
    return maxSteps != null;
  }

  boolean limitsSpace() {
    return limitsSpace;
  }

  /** How many transitions would be left after a further run. */
  long stepsLeft(Tally now, @Nullable Tally run) {
    if (maxSteps == null) {
      return Long.MAX_VALUE;
    }
    trial.set(0, now, Tally.BEFORE);
    trial.add(0, now, Tally.STEPS);
    if (run != null) {
      trial.add(0, run, Tally.STEPS);
    }
    return limits.minus(STEPS, trial, 0);
  }

  /** How much space would be left at the peak of a further run. */
  long spaceLeft(Tally now, @Nullable Tally run) {
    if (!limitsSpace) {
      return Long.MAX_VALUE;
    }
    trial.clear(0);
    if (run != null) {
      trial.add(0, run, Tally.peak(Lane.TOTAL));
    }
    return spaceLeftAfterTrial(now);
  }

  /**
   * How much space would be left if the state grew by {@link #trial}. This overwrites {@code
   * trial}.
   */
  long spaceLeftAfterTrial(Tally now) {
    trial.add(0, now, Tally.BELOW);
    trial.add(0, now, Tally.size(Lane.TOTAL));
    return limits.minus(SPACE, trial, 0);
  }
}
