package lam.machine;

import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/**
 * A burst's figures when a thunk was entered. Most thunks come to an end within the same burst, and
 * the difference is then their run.
 */
record Mark(
    Closure thunk, int steps, long counts, long time, long size, long peak, @Nullable Mark outer) {
  static final Mark START = new Mark(Closure.NONE, 0, 0, 0, 0, 0, null);

  static Mark of(Closure thunk, Burst now, @Nullable Mark outer) {
    return new Mark(thunk, now.steps, now.counts, now.time, now.size, now.peak, outer);
  }

  /** What lies on the stack below the thunk, relative to the size at the burst's start. */
  long below() {
    return size - thunk.environmentSize();
  }

  /** The thunk's run, which has just ended. */
  Memo memo(Closure result, Burst now) {
    int made = now.steps - steps;
    long below = below();
    long spent = now.time - time - made * below;
    return new Memo(
        result, made, now.counts - counts, spent, now.size - below, now.peak - below, null);
  }

  /** Makes a burst of what happened between an earlier mark and this one. */
  void since(Mark earlier, Burst burst) {
    burst.steps = steps - earlier.steps;
    burst.counts = counts - earlier.counts;
    burst.time = time - earlier.time - burst.steps * earlier.size;
    burst.size = size - earlier.size;
    burst.peak = peak - earlier.size;
  }

  /** This mark and those around it, the earliest first. */
  Iterable<Mark> all() {
    var all = new ArrayDeque<Mark>();
    for (Mark mark = this; mark != null; mark = mark.outer) {
      all.push(mark);
    }
    return all;
  }
}
