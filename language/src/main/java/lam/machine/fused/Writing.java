package lam.machine.fused;

import lam.machine.Burst;
import lam.machine.Closure;
import lam.machine.Laps;
import lam.machine.State;
import org.jspecify.annotations.Nullable;

/** The code of a mark's tree, with the output, so that a bit is one lap among others. */
final class Writing extends Laps {
  private final Laps code;

  Writing(Laps code) {
    this.code = code;
  }

  @Override
  public @Nullable Closure run(Closure entered, State state, Burst burst) {
    // A run with output cannot be replayed, so its recording has to be given up first.
    if (state.meter().memos().depth() >= 0) {
      return null;
    }
    int depth = state.depth();
    Closure next = code.run(entered, state, burst);
    if (next != null) {
      state.output().write(entered.term(), depth);
    }
    return next;
  }
}
