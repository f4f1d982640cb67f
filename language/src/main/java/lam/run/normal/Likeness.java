package lam.run.normal;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.HashSet;
import lam.machine.Closure;
import lam.term.Level;
import lam.term.Term;

/**
 * Tests whether two closures decode to α-equivalent terms, without building those terms. It has a
 * budget, so a negative answer proves nothing.
 */
final class Likeness {
  /** A subterm of a closure's term, which lies under {@code binders} of that term's own binders. */
  private record Part(Term term, Closure closure, int binders) {
    static Part of(Closure closure) {
      return new Part(closure.term(), closure, 0);
    }

    /** Follows a variable of the environment to the closure that it stands for. */
    Part resolved() {
      Part part = this;
      while (part.term instanceof Term.Var x && x.index() >= part.binders) {
        int[] free = part.closure.code().freeIndices();
        part = of(part.closure.entry(Arrays.binarySearch(free, x.index() - part.binders)));
      }
      return part;
    }

    boolean isSame(Part other) {
      return term == other.term
          && (term.reach() == 0 || (closure == other.closure && binders == other.binders));
    }

    Part down(Term child) {
      return new Part(child, closure, term instanceof Term.Lam ? binders + 1 : binders);
    }
  }

  /** Most tests fail within this many constructors, and are not worth a table of the pairs seen. */
  private static final int UNRECORDED = 32;

  private record Pair(Part left, Part right) {}

  private long effort;

  /** Allows all tests together to compare this many constructors. After that each one fails. */
  Likeness(long effort) {
    this.effort = effort;
  }

  boolean isSpent() {
    return effort <= 0;
  }

  boolean holds(Closure left, Closure right) {
    if (isSpent()) {
      return false;
    }
    var seen = new HashSet<Pair>();
    var todo = new ArrayDeque<Pair>();
    todo.add(new Pair(Part.of(left), Part.of(right)));
    for (long visited = 0; !todo.isEmpty(); visited++) {
      Pair pair = todo.remove();
      Part a = pair.left.resolved();
      Part b = pair.right.resolved();
      if (effort-- <= 0) {
        return false;
      } else if (a.isSame(b)
          || (visited > UNRECORDED && a != pair.left && !seen.add(new Pair(a, b)))) {
        continue;
      }
      if (a.term instanceof Term.App s && b.term instanceof Term.App t) {
        todo.add(new Pair(a.down(s.function()), b.down(t.function())));
        todo.add(new Pair(a.down(s.argument()), b.down(t.argument())));
      } else if (a.term instanceof Term.Lam s && b.term instanceof Term.Lam t) {
        todo.add(new Pair(a.down(s.body()), b.down(t.body())));
      } else if (!Level.isSameVariable(a.term, b.term)) {
        return false;
      }
    }
    return true;
  }
}
