package lam.run.normal;

import lam.machine.Closure;
import lam.machine.Interval;
import lam.run.drive.NodeMachine;
import lam.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * The normal forms of arguments that have been normalized before, each with the figures of that
 * work. An equal argument gets the same term, and the work is counted again but not done again.
 */
final class KnownForms {
  /** A run with less work than this is over before the cache has paid for loading its classes. */
  private static final long FIRST_REST = 1 << 14;

  /**
   * A normal form that was found.
   *
   * @param binders the number of binders around it, to which its free indices are relative
   * @param entered the number of its own binders
   */
  record Known(Term term, int binders, long entered, Interval work) {}

  /** An argument whose normal form is being found. */
  record Pending(ClosureCache<Known>.Entry entry, int binders, long enteredBefore, Interval work) {
    void finish(Term term, long entered) {
      work.end();
      entry.fill(new Known(term, binders, entered - enteredBefore, work));
    }
  }

  private final NodeMachine machine;
  private final ClosureCache<Known> cache;

  KnownForms(NodeMachine machine) {
    this.machine = machine;
    cache = new ClosureCache<>(machine, machine.isEager() ? 0 : FIRST_REST);
  }

  /** Looks up the closure that was set aside last. It gives null if that is not worth while. */
  ClosureCache<Known>.@Nullable Entry find() {
    Closure next = machine.readback().aside().element();
    return cache.isResting() || next.term() instanceof Term.Free || machine.isWatched()
        ? null
        : cache.find(next);
  }

  /**
   * Takes the closure that was set aside last as normalized, if its entry has a normal form that is
   * right under so many binders and has at most {@code room} constructors.
   */
  @Nullable Known reuse(ClosureCache<Known>.Entry entry, int binders, long room) {
    Known known = entry.value();
    if (known == null
        || (known.binders != binders && known.term.reach() > 0)
        || known.term.cappedSize() > room
        || !known.work.repeat()) {
      return null;
    }
    entry.use();
    machine.readback().aside().pop();
    return known;
  }

  Pending begin(ClosureCache<Known>.Entry entry, int binders, long entered) {
    return new Pending(entry, binders, entered, new Interval(machine.literal().meter()));
  }
}
