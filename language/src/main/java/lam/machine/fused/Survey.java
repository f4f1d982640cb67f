package lam.machine.fused;

import lam.machine.plan.CodeShape;
import lam.machine.plan.Shapes;

/**
 * Finds out at which shapes sharing pays. Every shape starts as shared, and stops being so when it
 * has lost enough. Repeated work may begin at any time, so now and then a survey shares all thunks
 * again for a while. A shape that saves much during the survey is taken back.
 */
final class Survey {
  /**
   * Taking a shape back discards all laps, so it must have saved this many times the survey's work.
   */
  private static final int TAKE_BACK = 1;

  private final Shapes shapes;
  private final long shortest;
  private final long gap;
  private int count;
  private boolean running = true;
  private long length;
  private long changeAt;

  Survey(Shapes shapes, Tuning tuning) {
    this.shapes = shapes;
    shortest = tuning.survey;
    gap = tuning.surveyGap;
    length = shortest;
    changeAt = length;
  }

  boolean isRunning() {
    return running;
  }

  /** The work at which the survey ends, or the next one begins. */
  long changeAt() {
    return changeAt;
  }

  /**
   * Ends or begins a survey. If a shape was taken back, this gives true, and the caller must
   * discard the laps, since they run through that shape without stopping.
   */
  boolean change(long now) {
    running = !running;
    boolean takenBack = false;
    for (CodeShape shape : shapes.all()) {
      if (!shape.shared && running) {
        shape.balance = 0;
      } else if (!shape.shared && shape.balance > (count == 0 ? 0 : TAKE_BACK * length)) {
        shape.shared = true;
        takenBack = true;
      }
    }
    // Repeated work shows only in a survey that is longer than it. So the lengths follow the ruler
    // sequence 1, 2, 1, 4, 1, 2, 1, 8, …, in which each length gets the same share of the time.
    length = running ? shortest * Integer.lowestOneBit(++count) : length;
    changeAt = now + (running ? length : gap + shapes.all().size());
    return takenBack;
  }
}
