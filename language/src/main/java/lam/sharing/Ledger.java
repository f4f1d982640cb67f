package lam.sharing;

import lam.data.Transition;
import lam.machine.Memo;
import lam.machine.MemoClosure;
import lam.machine.Meter;
import lam.size.Exact;
import org.jspecify.annotations.Nullable;

/** The arithmetic of {@link Sharing}. */
sealed interface Ledger permits LongLedger, ExactLedger {
  /** What the transitions report to. */
  Meter meter();

  /** Begins a burst, which may not go past transition number {@code until}. */
  void open(@Nullable Exact until);

  /** Whether the limits leave room for another transition. */
  boolean allowsMore();

  /** Counts a transition that has just been made. */
  void made(Transition kind);

  /** Starts to record the run of a thunk that has just been entered. */
  Frame begin(MemoClosure thunk, int depth);

  /** Counts the run of a thunk that has just been entered, unless it would pass a limit. */
  boolean replay(MemoClosure thunk, Memo memo);

  /** Ends the burst. The machine's figures are then up to date. */
  void close();
}
