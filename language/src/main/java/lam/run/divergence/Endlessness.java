package lam.run.divergence;

import lam.analysis.frozen.Goal;
import lam.request.Ending;
import lam.request.Endless;
import org.jspecify.annotations.Nullable;

/** Tries now and then to prove that a run never ends, though it may repeat no state. */
public interface Endlessness {
  /** Notes that the machine is about to run for this goal, and for nothing that is set aside. */
  void aim(Goal goal);

  /**
   * Makes a try if one is due, and tells whether the run should be stopped as endless. A run that
   * repeats a state is left to the {@link CycleDetector}, which also finds the period.
   *
   * @param silentWork the work since the run last found a part of its answer
   */
  boolean isEndless(long silentWork);

  /** Gives the proof that a stopped run would never have ended. At a limit it makes a last try. */
  @Nullable Endless explain(Ending ending);
}
