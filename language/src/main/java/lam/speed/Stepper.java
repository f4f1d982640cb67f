package lam.speed;

import java.util.function.Consumer;
import lam.machine.Machine;
import lam.nodes.Block;
import lam.nodes.SpaceKam;
import lam.nodes.SubNode;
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

  /** The machine has left its run for output. */
  default void interrupt() {}

  /** The machine has left its run, and has entered another closure. */
  default void restart() {}

  /** One transition at a time, with any account. */
  static Stepper plain(SpaceKam machine) {
    return noting(machine, _ -> {});
  }

  /** The same, telling of each block that the machine has run to its end. */
  static Stepper noting(SpaceKam machine, Consumer<Block> left) {
    return (transitions, _) -> {
      for (int i = 0; i < transitions && machine.status() == Machine.Status.RUNNING; i++) {
        if (machine.node() instanceof SubNode last) {
          left.accept(last.site().block());
        }
        machine.step();
      }
    };
  }
}
