package lam.machine.fused;

import lam.machine.Closure;
import lam.machine.Memo;
import lam.machine.MemoRecorder;
import lam.machine.State;
import lam.machine.plan.CodeShape;
import org.jspecify.annotations.Nullable;

/**
 * Memoizes thunks, which gives the speed of call by need with the figures of call by name. A
 * thunk's run to an abstraction is made once, recorded as a {@link Memo}, and replayed wherever the
 * thunk is entered again.
 *
 * <p>It is always correct not to record, or not to replay. The engine relies on that to keep limits
 * exact, output in order, and memory bounded.
 */
final class Sharing {
  /**
   * The most recordings that may be open at one depth of the stack. A loop of tail calls would
   * otherwise pile them up, where call by name needs no space at all.
   */
  private static final int MAX_CHAIN = 1 << 12;

  long records;

  private final State state;
  private final MemoRecorder memos;
  private final @Nullable Ledger ledger;
  private final Plans plans;

  Sharing(State state, Plans plans) {
    this.state = state;
    memos = state.meter().memos();
    ledger = plans.ledger;
    this.plans = plans;
  }

  /**
   * Handles a thunk that has just been entered. If its run can be replayed, this gives the result.
   * Otherwise it gives null, and usually starts a recording.
   */
  @Nullable Closure enter(Closure thunk, CodeShape shape) {
    Memo memo = thunk.memo();
    if (memo instanceof Memo.Small small) {
      plans.book(shape, small.steps() - plans.tuning.replay);
      return memos.replay(thunk, small);
    } else if (memo != null) {
      return enterWith(memo, thunk, shape);
    }
    record(thunk, shape);
    return null;
  }

  private @Nullable Closure enterWith(Memo memo, Closure thunk, CodeShape shape) {
    if (memo instanceof Memo.Split split) {
      plans.book(shape, split.total().steps() - plans.tuning.replay);
      return memos.replay(thunk, split);
    } else if (memo instanceof Memo.Large large) {
      plans.book(shape, large.roughSteps() - plans.tuning.replay);
      return memos.replay(thunk, large);
    } else if (memo instanceof Memo.Numbered numbered && ledger != null && ledger.knows(numbered)) {
      thunk.remember(numbered.memo());
      Closure result = enter(thunk, shape);
      thunk.remember(numbered);
      if (result != null) {
        ledger.replay(numbered);
      }
      return result;
    } else if (memo instanceof Memo.Blank blank && blank.wasPending) {
      // This thunk has survived a drop without running, so it may be the unread end of a stream,
      // in the heap's old generation. A memo there would keep the rest of the stream from being
      // collected young, even after the thunk has died. So this run is not recorded.
      thunk.remember(null);
      return null;
    }
    record(thunk, shape);
    return null;
  }

  private void record(Closure thunk, CodeShape shape) {
    plans.book(shape, -plans.tuning.record);
    int depth = state.depth();
    if (memos.chain() < MAX_CHAIN || memos.depth() != depth) {
      records++;
      memos.begin(thunk, depth);
      state.setFloor(depth);
      if (ledger != null) {
        ledger.begin();
      }
    }
  }

  /**
   * Whether the stack is as deep as when the latest recording began, so that an abstraction ends
   * it.
   */
  boolean isAtFloor() {
    return memos.depth() == state.depth();
  }

  /**
   * Ends all recordings that began at this depth of the stack, with this abstraction as their
   * result.
   */
  void finish(Closure result) {
    do {
      Closure thunk = memos.thunk();
      Memo memo = memos.end(result);
      memo = ledger == null ? memo : ledger.end(memo);
      if (thunk != null) {
        thunk.remember(memo);
      }
    } while (isAtFloor());
    state.setFloor(Math.max(memos.depth(), 0));
  }

  /** Gives up all recording: a run that has output, or gets stuck, cannot be replayed. */
  void abandon() {
    while (memos.depth() >= 0) {
      Memo memo = memos.end(Closure.NONE);
      if (ledger != null) {
        ledger.end(memo);
      }
    }
    state.setFloor(0);
  }
}
