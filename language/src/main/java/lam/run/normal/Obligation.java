package lam.run.normal;

import java.util.ArrayDeque;
import lam.machine.Closure;
import lam.machine.Relay;
import lam.request.Verdict;
import lam.run.drive.Readback;
import lam.term.Level;
import org.jspecify.annotations.Nullable;

/**
 * A pair of closures at the same position of two terms, which must be equal if the terms are.
 *
 * @param part the innermost part around them that is to be remembered as equal
 * @param turns how many turns have run out on this pair, or on those around it
 */
record Obligation(Side left, Side right, Descent descent, @Nullable Part part, int turns) {
  /** A pair of subterms that is proved equal once all its {@code open} obligations are met. */
  static final class Part {
    private final ClosureCache<Verdict>.Entry entry;
    private final @Nullable Part outer;
    private long open = 1;

    private Part(ClosureCache<Verdict>.Entry entry, @Nullable Part outer) {
      this.entry = entry;
      this.outer = outer;
    }
  }

  /** The sides take turns at running first, so that an endless one does not hide the other. */
  Side first() {
    return turns % 2 == 0 ? left : right;
  }

  Side second() {
    return turns % 2 == 0 ? right : left;
  }

  /** Gives the side that runs now or next, if any does. */
  Side running() {
    Side first = first();
    return first.isRunning() ? first : second();
  }

  Obligation inNextTurn() {
    return new Obligation(left, right, descent, part, turns + 1);
  }

  /** Gives this obligation as one that fills a cache's entry once the two are proved equal. */
  Obligation filling(ClosureCache<Verdict>.Entry entry) {
    return new Obligation(left, right, descent, new Part(entry, part), turns);
  }

  /** Notes that the two are equal, or that further obligations have taken this one's place. */
  void discharge() {
    for (Part around = part; around != null && --around.open == 0; around = around.outer) {
      around.entry.fill(new Verdict.Equal());
    }
  }

  /** Whether the numbers of binders are known to differ, which only η can make up for. */
  boolean differsInBinders() {
    return left.hasFewerBinders(right) || right.hasFewerBinders(left);
  }

  Verdict difference() {
    return descent.difference(left.shape(), right.shape());
  }

  /**
   * Replaces the obligation for two head normal forms by those for their arguments, with the
   * leftmost on top. Gives false if the heads or the numbers of arguments differ.
   */
  boolean split(Readback readback, ArrayDeque<Obligation> todo) {
    Side longer = left.binders.count() < right.binders.count() ? right : left;
    Closure[] lefts = expanded(left, longer, readback);
    Closure[] rights = expanded(right, longer, readback);
    if (!Level.isSameVariable(left.name(), right.name()) || lefts.length != rights.length) {
      return false;
    }
    Descent.Head head = longer.shape();
    for (int i = 0; i < lefts.length; i++) {
      if (lefts[i] != rights[i]) {
        Descent below = descent.argument(head, lefts.length - 1 - i);
        todo.push(new Obligation(new Side(lefts[i]), new Side(rights[i]), below, part, turns));
        if (part != null) {
          part.open++;
        }
      }
    }
    discharge();
    return true;
  }

  /** Gives a side's stack after η-expanding it to as many binders as the longer side has. */
  private Closure[] expanded(Side side, Side longer, Readback readback) {
    int more = longer.binders.count() - side.binders.count();
    if (more == 0) {
      return side.stack;
    }
    var stack = new Closure[more + side.stack.length];
    for (int i = 0; i < more; i++) {
      stack[i] = readback.variable(descent.level() + longer.binders.count() - 1 - i);
    }
    System.arraycopy(side.stack, 0, stack, more, side.stack.length);
    return stack;
  }

  /** Lets a relay go on down from here, for as long as both sides repeat the heads of the outer. */
  void handTo(Relay relay, Obligation outer) {
    relay.alternate(outer.first().name(), first().start, outer.second().name(), second().start);
  }

  /** Ends that relay, and gives the obligation at which it has arrived. */
  Obligation takeFrom(Relay relay, Obligation outer) {
    long passes = relay.end();
    boolean isHalfway = passes % 2 == 1;
    var first = new Side(isHalfway ? relay.previous() : relay.running());
    var second = new Side(isHalfway ? relay.running() : relay.parked());
    if (isHalfway) {
      first.head = outer.first().head;
      first.stack = new Closure[] {relay.parked()};
    }
    Descent below = descent.again(passes / 2);
    return first() == left
        ? new Obligation(first, second, below, part, turns)
        : new Obligation(second, first, below, part, turns);
  }
}
