package lam.machine.fused;

import lam.machine.Burst;
import lam.machine.Closure;
import lam.machine.Laps;
import lam.machine.State;
import org.jspecify.annotations.Nullable;

/**
 * Wraps the code of a mark's tree and writes its output, so that a bit does not break a chain of
 * laps.
 */
final class Writing extends Laps {
  private final Laps code;

  Writing(Laps code) {
    this.code = code;
  }

  @Override
  public @Nullable Closure run(Closure entered, State state, Burst burst) {
    // A run with output cannot be replayed. While one is being recorded, this lap is left to the
    // caller, which abandons the recording first.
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
