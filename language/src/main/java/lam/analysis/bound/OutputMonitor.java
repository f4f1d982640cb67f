package lam.analysis.bound;

import lam.analysis.frozen.FrozenStack;
import lam.analysis.frozen.FrozenState;
import lam.analysis.frozen.Goal;
import lam.analysis.frozen.Monitor;
import lam.request.Io;
import lam.run.drive.Print;
import org.jspecify.annotations.Nullable;

/** Stops a frozen run exactly where a real run would report malformed output. */
record OutputMonitor(Io io) implements Monitor {
  /**
   * Gives the mark of {@code Print} that a state is about to enter, or null if it writes nothing.
   */
  static Print.@Nullable Mark markOf(FrozenState state) {
    return Print.markOf(state.focus().code().term());
  }

  /** Tells whether a state without successors is the proper end of the output. */
  static boolean isProperEnd(FrozenState last) {
    return markOf(last) == Print.Mark.END && last.stack().isEmpty();
  }

  @Override
  public @Nullable Goal check(FrozenState state) {
    Print.Mark mark = markOf(state);
    if (mark == null) {
      return state.goal();
    }
    // Under another goal a proof is running one closure on its own, to skip it later. It must not
    // skip output.
    if (state.goal().phase() != Goal.Phase.OUTPUT || !hasDepth(state.stack(), mark.depth(io))) {
      return null;
    }
    int bits = mark.bitsAfter(state.goal().bits(), io);
    return bits == Print.Mark.WRONG_LENGTH ? null : Goal.writing(bits);
  }

  private static boolean hasDepth(FrozenStack stack, int depth) {
    FrozenStack rest = stack;
    for (int i = 0; i < depth; i++, rest = rest.rest()) {
      if (rest.isEmpty()) {
        return false;
      }
    }
    return rest.isEmpty();
  }
}
