package lam.machine;

import org.jspecify.annotations.Nullable;

/**
 * The exact figures of a whole run, or of a thunk's run within it. A thunk's run never looks at the
 * stack below the thunk. So its sizes leave that stack out, and are valid wherever the thunk is
 * entered.
 */
final class Tally extends Counters {
  /** The counter of all transitions. One counter for each of the {@link #KINDS} follows it. */
  static final int STEPS = 0;

  static final int KINDS = 5;

  /** The sum of the sizes of the states that a transition has left. */
  static final int TIME = KINDS + 1;

  /** The counter of the transitions before this run began. */
  static final int BEFORE = TIME + 1;

  /** The counter of the size of the stack below this run. */
  static final int BELOW = BEFORE + 1;

  final Lane[] lanes;

  /** The tally of the enclosing run, while this one is being recorded. */
  @Nullable Tally outer;

  Tally(Lane[] lanes, @Nullable Tally outer) {
    super(BELOW + 1 + 3 * lanes.length);
    this.lanes = lanes;
    this.outer = outer;
  }

  /** The counter for the size of the current state. */
  static int size(Lane lane) {
    return BELOW + 1 + 3 * lane.ordinal();
  }

  /** The counter for the largest size so far. */
  static int peak(Lane lane) {
    return size(lane) + 1;
  }

  /** The counter for the largest size before the peak was last restarted. */
  static int earlierPeak(Lane lane) {
    return size(lane) + 2;
  }

  void raise(int counter, Counters reached, int source) {
    if (minus(counter, reached, source) < 0) {
      set(counter, reached, source);
    }
  }

  /**
   * Adds a burst's transitions, and their time as if each left a state of the current size. The
   * caller adds the rest of the time, which is relative to that size.
   */
  void addSteps(int steps, long counts) {
    add(STEPS, steps);
    addMultiple(TIME, size(Lane.TOTAL), steps);
    long rest = steps;
    for (int kind = 1; kind < KINDS; kind++) {
      long count = counts >>> (Burst.FIELD * (kind - 1)) & ((1 << Burst.FIELD) - 1);
      add(STEPS + kind, count);
      rest -= count;
    }
    assert rest >= 0;
    add(STEPS + KINDS, rest);
  }

  /** The state gains or loses a closure's environment. */
  void changeEnvironment(Closure closure, int sign) {
    Code code = closure.code();
    for (Lane lane : lanes) {
      closure.addSize(lane, sign, this, size(lane));
      add(size(lane), -sign * lane.of(code.weight(), code.inputWeight()));
    }
  }

  /**
   * Frees the counters that a replay does not need, since there may be very many memos with long
   * digits.
   */
  void shrink() {
    release(BEFORE);
    release(BELOW);
    for (Lane lane : lanes) {
      release(size(lane));
      release(earlierPeak(lane));
    }
  }

  /** Raises a counter to at least the current size plus the same counter of an inner run. */
  void raiseOnTop(int counter, Lane lane, Tally run, Counters scratch) {
    scratch.set(0, this, size(lane));
    scratch.add(0, run, counter);
    raise(counter, scratch, 0);
  }

  /** Appends another run, whose sizes are relative to the current size. */
  void follow(Tally run, Counters scratch) {
    addProduct(TIME, size(Lane.TOTAL), run, STEPS);
    for (int counter = STEPS; counter <= TIME; counter++) {
      add(counter, run, counter);
    }
    for (Lane lane : lanes) {
      raiseOnTop(peak(lane), lane, run, scratch);
      add(size(lane), run, size(lane));
    }
  }
}
