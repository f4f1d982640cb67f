package lam.speed;

import lam.machine.Machine;
import lam.nodes.SpaceKam;
import lam.size.Exact;
import org.jspecify.annotations.Nullable;

/**
 * A way to run a burst of transitions on a Space KAM; see {@link Machine#advance}. All give the
 * same figures.
 */
public interface Stepper {
  void advance(int transitions, @Nullable Exact until);

  /** Makes at most so many transitions, stops where that is cheap, and tells how far it got. */
  default int advanceAbout(int transitions, @Nullable Exact until) {
    advance(transitions, until);
    return transitions;
  }

  /** The machine has left its run: for output, or to be started again on another closure. */
  default void interrupt() {}

  /** One transition at a time, with any account. */
  static Stepper plain(SpaceKam machine) {
    return (transitions, _) -> {
      for (int i = 0; i < transitions && machine.status() == Machine.Status.RUNNING; i++) {
        machine.step();
      }
    };
  }
}
