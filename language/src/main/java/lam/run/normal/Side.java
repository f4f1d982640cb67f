package lam.run.normal;

import java.util.Objects;
import lam.machine.Closure;
import lam.term.Term;
import org.jspecify.annotations.Nullable;

/** One of two closures that are compared, on its way to a head normal form. */
final class Side {
  final Closure start;
  Descent.Binders binders = Descent.Binders.NONE;
  @Nullable Term head;
  boolean cycles;

  /** The closure with which the run goes on, which is the start unless a turn has run out. */
  Closure next;

  /** The run's stack, bottom first. Once the head is found, these are its arguments. */
  Closure[] stack = Closure.NO_OTHERS;

  Side(Closure start) {
    this.start = start;
    next = start;
  }

  /** The head variable, which must have been found. */
  Term name() {
    return Objects.requireNonNull(head);
  }

  boolean isRunning() {
    return head == null && !cycles;
  }

  /** Whether it is certain that this side has fewer binders in front of its head than the other. */
  boolean hasFewerBinders(Side other) {
    return head != null && binders.count() < other.binders.count();
  }

  Descent.Head shape() {
    return new Descent.Head(binders, head, head == null ? 0 : stack.length);
  }
}
