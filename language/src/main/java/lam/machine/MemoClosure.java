package lam.machine;

import lam.syntax.Term;
import org.jspecify.annotations.Nullable;

/**
 * A closure with room to remember its own run.
 *
 * <p>Most closures are entered once at most, and recording their runs would only keep the results
 * alive. So each has a reference count of one bit. The bit changes no figure, only the work.
 */
public sealed class MemoClosure extends Closure permits ExactClosure {
  private final boolean thunk;
  private boolean shared;
  private boolean entriesShared;
  private @Nullable Memo memo;

  MemoClosure(Code code, long size, Slots captured, Store store) {
    super(code, size, captured, store);
    thunk = code.term() instanceof Term.App;
    // The next closure of a closed term will be an equal one.
    shared = captured.count == 0;
  }

  /** Notes that the state may now hold the closure more than once. */
  public static void share(Closure closure) {
    if (closure instanceof MemoClosure it) {
      it.shared = true;
    }
  }

  /** Notes that the environment goes into the state while the closure still has it. */
  public final void shareEntries() {
    if (!entriesShared) {
      entriesShared = true;
      for (int i = code.freeIndices().length - 1; i >= 0; i--) {
        share(entry(i));
      }
    }
  }

  /** Whether its term is an application, and so has a run. */
  public final boolean isThunk() {
    return thunk;
  }

  public final boolean isShared() {
    return shared;
  }

  public final @Nullable Memo memo() {
    return memo;
  }

  public final void remember(Memo run) {
    memo = run;
  }
}
