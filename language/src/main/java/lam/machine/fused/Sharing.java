package lam.machine.fused;

import java.util.Objects;
import lam.machine.Closure;
import lam.machine.Memo;
import lam.machine.Meter;
import lam.machine.State;
import org.jspecify.annotations.Nullable;

/**
 * Call by need with the figures of call by name: a thunk's run to an abstraction is made once,
 * recorded as a {@link Memo}, and replayed wherever the thunk is entered again.
 *
 * <p>Not recording, or not replaying, is always correct. That is what keeps limits exact, output in
 * order, and memory bounded.
 */
final class Sharing {
  /** What a record and a replay cost, in fused transitions. */
  private static final int RECORD = 20;

  private static final int REPLAY = 12;

  /** A balance stays below this, so that a shape whose replays have ceased is given up in time. */
  private static final long MAX_BALANCE = 1L << 28;

  /** A loop of tail calls would pile up frames where call by name needs nothing. */
  private static final int MAX_CHAIN = 1 << 12;

  /**
   * A thunk whose run is being recorded.
   *
   * @param depth that of the stack when it began, at which an abstraction ends it
   * @param chain how many frames have that depth
   */
  private record Frame(Closure thunk, int depth, int chain, @Nullable Frame below) {}

  private final State state;
  private final Meter meter;
  private @Nullable Frame top;
  long records;

  Sharing(State state, Meter meter) {
    this.state = state;
    this.meter = meter;
  }

  /** Replays the run of a thunk that has just been entered, and gives its result; or else null. */
  @Nullable Closure enter(Closure thunk, Shape shape) {
    Memo memo = thunk.memo();
    if (memo == null || memo.isBlank()) {
      shape.balance -= RECORD;
      int chain = top != null && top.depth == state.depth() ? top.chain + 1 : 1;
      if (chain <= MAX_CHAIN) {
        records++;
        meter.beginRecord(thunk);
        top = new Frame(thunk, state.depth(), chain, top);
        state.setFloor(state.depth());
      }
      return null;
    }

    shape.balance = Math.min(shape.balance + memo.roughSteps() - REPLAY, MAX_BALANCE);
    return meter.replay(thunk, memo) ? memo.result() : null;
  }

  /** Whether an abstraction would now end a recorded run. */
  boolean isAtFloor() {
    return top != null && top.depth == state.depth();
  }

  /** Every run that began at this depth has come to this abstraction. */
  void update(Closure result) {
    while (isAtFloor()) {
      pop().thunk.remember(meter.endRecord(result));
    }
  }

  /** Gives up all recording: a run that has output, or gets stuck, cannot be replayed. */
  void abandon() {
    while (top != null) {
      pop();
      meter.endRecord(Closure.NONE);
    }
  }

  private Frame pop() {
    Frame frame = Objects.requireNonNull(top);
    top = frame.below;
    state.setFloor(top == null ? 0 : top.depth);
    return frame;
  }
}
