package lam.machine.fused;

import lam.machine.plan.CodeShape;
import lam.machine.plan.Shapes;

/**
 * Finds out where sharing pays. A shape starts as shared, and is given up when it has lost enough.
 * As repeated work may begin at any time, everything is shared again now and then, and a shape that
 * then saves much is taken back.
 */
final class Survey {
  /** Taking a shape back means planning anew, so it must have saved this many times the work. */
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

  /** Ends or begins a survey. Tells whether a shape was taken back, which old laps run through. */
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
    // Every second survey is the shortest, every fourth twice that, and so on: repeated work shows
    // only in a survey that is longer than it.
    length = running ? shortest * Integer.lowestOneBit(++count) : length;
    changeAt = now + (running ? length : gap + shapes.all().size());
    return takenBack;
  }
}
