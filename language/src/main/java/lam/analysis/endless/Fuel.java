package lam.analysis.endless;

import java.util.ArrayDeque;
import java.util.List;
import lam.analysis.frozen.FrozenClosure;
import lam.analysis.frozen.FrozenState;
import lam.analysis.frozen.Walker;
import org.jspecify.annotations.Nullable;

/** The work that an attempt at a proof may still do. Once it has run out, every check fails. */
final class Fuel {
  private final Walker walker;
  private long end;

  Fuel(Walker walker, long work) {
    this.walker = walker;
    end = walker.work() + work;
  }

  /** Uses up some work besides the walker's own, and tells whether there was enough. */
  boolean spend(long work) {
    end -= work;
    return walker.work() <= end;
  }

  /**
   * Gives the only successor of a state, or null if the run ends there or the fuel has run out. It
   * also stops at a byte of a string, beyond which a real run may have ended in an error.
   */
  @Nullable FrozenState step(FrozenState state) {
    List<FrozenState> next = spend(0) ? walker.next(state) : List.of();
    return next.size() == 1 && !next.getFirst().goal().readsByte() ? next.getFirst() : null;
  }

  /**
   * Tells whether two lists of closures are structurally equal. It inspects the unknowns in them.
   */
  boolean areEqual(List<FrozenClosure> these, List<FrozenClosure> those) {
    var left = new ArrayDeque<>(these);
    var right = new ArrayDeque<>(those);
    while (!left.isEmpty() && left.size() == right.size() && spend(1)) {
      FrozenClosure one = left.remove();
      FrozenClosure other = right.remove();
      if (!one.equals(other)) {
        if (!FrozenClosure.isSameCode(one.code(), other.code())) {
          return false;
        }
        left.addAll(one.entries());
        right.addAll(other.entries());
      }
    }
    return left.isEmpty() && right.isEmpty() && spend(0);
  }
}
