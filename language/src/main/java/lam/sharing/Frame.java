package lam.sharing;

import lam.machine.Closure;
import lam.machine.Memo;
import lam.machine.MemoClosure;
import org.jspecify.annotations.Nullable;

/** A thunk whose run is being recorded. Each {@link Ledger} adds the figures when it began. */
abstract class Frame {
  final MemoClosure thunk;

  /** The depth of the stack at which the run began, and at which an abstraction ends it. */
  final int depth;

  @Nullable Frame below;

  Frame(MemoClosure thunk, int depth) {
    this.thunk = thunk;
    this.depth = depth;
  }

  /** Ends the recording of the top frame. */
  abstract Memo end(Closure result);

  /** Takes over the peak that a frame holds, as that frame just below this one is dropped. */
  abstract void absorb(Frame dropped);
}
