package lam.machine.fused;

import lam.machine.Closure;
import lam.machine.Memo;
import lam.machine.MemoRecorder;
import lam.machine.State;
import lam.machine.plan.CodeShape;
import org.jspecify.annotations.Nullable;

/**
 * Call by need with the figures of call by name: a thunk's run to an abstraction is made once,
 * recorded as a {@link Memo}, and replayed wherever the thunk is entered again.
 *
 * <p>Not recording, or not replaying, is always correct. That is what keeps limits exact, output in
 * order, and memory bounded.
 */
final class Sharing {
  /** A loop of tail calls would pile up recordings where call by name needs nothing. */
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

  /** Replays the run of a thunk that has just been entered, and gives its result; or else null. */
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
    if (memo instanceof Memo.Large large) {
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
      // It may be the end of a stream, in the heap's old generation. Through a memo it would keep
      // all that follows from being collected young, even when it is dead itself.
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

  /** Whether an abstraction would now end a recorded run. */
  boolean isAtFloor() {
    return memos.depth() == state.depth();
  }

  /** Every run that began at this depth has come to this abstraction. */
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
