package lam.sharing;

import java.util.ArrayDeque;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The update frames: the thunks whose runs are being recorded, the latest on top. */
final class Frames {
  /** Frames may pile up to this many before chains of them are thinned. */
  private static final int FEW = 1 << 14;

  private @Nullable Frame top;
  private int count;
  private int thinAt = FEW;

  /** The depth of the top frame. The stack cannot get lower before that frame has ended. */
  private int floor;

  int floor() {
    return floor;
  }

  boolean hasOneAt(int depth) {
    return top != null && floor == depth;
  }

  void push(Frame frame) {
    frame.below = top;
    top = frame;
    floor = frame.depth;
    if (++count >= thinAt) {
      thin(frame);
    }
  }

  Frame pop() {
    Frame frame = Objects.requireNonNull(top);
    top = frame.below;
    floor = top == null ? 0 : top.depth;
    count--;
    return frame;
  }

  void clear() {
    while (top != null) {
      abandon(pop());
    }
  }

  /** A thunk without a memo will use its environment again. */
  private static void abandon(Frame frame) {
    frame.thunk.shareEntries();
  }

  void replaceAll(UnaryOperator<Frame> change) {
    var bottomFirst = new ArrayDeque<Frame>();
    while (top != null) {
      bottomFirst.push(change.apply(pop()));
    }
    bottomFirst.forEach(this::push);
  }

  /**
   * A loop of tail calls piles up frames at one depth, where call by name needs nothing. This drops
   * every other frame inside such chains.
   */
  private void thin(Frame highest) {
    for (Frame above = highest; above != null; above = above.below) {
      Frame frame = above.below;
      if (frame != null && frame.below != null && frame.below.depth == frame.depth) {
        abandon(frame);
        above.absorb(frame);
        above.below = frame.below;
        count--;
      }
    }
    thinAt = Math.max(FEW, 2 * count - FEW / 2);
  }
}
