package lam.machine;

import org.jspecify.annotations.Nullable;

/**
 * The exact figures of a run, or of a closure's run within it. Such a run never looks at the stack
 * below the closure, so its sizes leave that out, and hold wherever the closure is entered.
 */
public final class Tally extends Counters {
  /** The transitions, and then how many of them were of each kind. */
  static final int STEPS = 0;

  static final int KINDS = 5;

  /** The sum of the sizes of the states that a transition has left. */
  static final int TIME = KINDS + 1;

  /** The transitions before this run, and the size of the stack below it. */
  static final int BEFORE = TIME + 1;

  static final int BELOW = BEFORE + 1;

  /** While it is being recorded, the run that this one is a part of. */
  @Nullable Tally outer;

  Tally(Lane[] lanes, @Nullable Tally outer) {
    super(BELOW + 1 + 2 * lanes.length);
    this.outer = outer;
  }

  /** The counter for the size of the current state. */
  static int size(Lane lane) {
    return BELOW + 1 + 2 * lane.ordinal();
  }

  /** The counter for the largest size so far. */
  static int peak(Lane lane) {
    return size(lane) + 1;
  }

  void raisePeak(Lane lane, Counters reached, int counter) {
    if (minus(peak(lane), reached, counter) < 0) {
      set(peak(lane), reached, counter);
    }
  }

  /** Goes on with another run, which takes place on top of the current size. */
  void follow(Tally run, Lane[] lanes, Counters scratch) {
    addProduct(TIME, size(Lane.TOTAL), run, STEPS);
    for (int counter = STEPS; counter <= TIME; counter++) {
      add(counter, run, counter);
    }
    for (Lane lane : lanes) {
      scratch.set(0, this, size(lane));
      scratch.add(0, run, peak(lane));
      raisePeak(lane, scratch, 0);
      add(size(lane), run, size(lane));
    }
  }
}
