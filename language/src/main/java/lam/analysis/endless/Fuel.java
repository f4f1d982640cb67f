package lam.analysis.endless;

import java.util.ArrayDeque;
import java.util.List;
import lam.analysis.frozen.FrozenClosure;
import lam.analysis.frozen.FrozenState;
import lam.analysis.frozen.Walker;
import org.jspecify.annotations.Nullable;

/** The work that a try at a proof may still do. When it runs out, nothing is proved. */
final class Fuel {
  private final Walker walker;
  private long end;

  Fuel(Walker walker, long work) {
    this.walker = walker;
    end = walker.work() + work;
  }

  /** Tells whether there was so much. */
  boolean spend(long work) {
    end -= work;
    return walker.work() <= end;
  }

  /** The one state that follows, if the run goes on and there is fuel. */
  @Nullable FrozenState step(FrozenState state) {
    List<FrozenState> next = spend(0) ? walker.next(state) : List.of();
    return next.size() == 1 && !next.getFirst().goal().readsByte() ? next.getFirst() : null;
  }

  /** Whether closures are known to be equal in pairs. This looks at them. */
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
