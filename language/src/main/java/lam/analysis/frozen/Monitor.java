package lam.analysis.frozen;

import org.jspecify.annotations.Nullable;

/**
 * Applies to frozen states the checks that a real run makes outside the machine, such as whether
 * its output is well formed. What a check must remember is kept in the state's goal.
 */
@FunctionalInterface
public interface Monitor {
  /** Checks nothing. */
  Monitor NONE = FrozenState::goal;

  /** Gives the goal to go on with, or null if a real run ends in an error at this state. */
  @Nullable Goal check(FrozenState state);
}
