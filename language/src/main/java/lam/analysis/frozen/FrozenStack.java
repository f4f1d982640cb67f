package lam.analysis.frozen;

import java.util.ArrayList;
import java.util.List;
import lam.machine.Closure;
import lam.term.Exact;

/**
 * An immutable list of closures. It is either the machine's stack π, or the closures that are set
 * aside to be evaluated later, each with its own goal.
 */
public abstract class FrozenStack {
  public static final FrozenStack EMPTY = new Real(List.of(), 0, Goal.WEAK_HEAD, List.of());

  protected FrozenStack() {}

  /** Wraps the real machine's stack, given top first. Its cells are wrapped lazily. */
  public static FrozenStack of(List<Closure> real) {
    return new Real(real, 0, Goal.WEAK_HEAD, List.of());
  }

  /**
   * Wraps real closures that are set aside for one goal. Below them lies {@code unknown}, with the
   * goal {@link Goal#UNKNOWN}, which stands for whatever else the real run still has to do.
   */
  public static FrozenStack aside(List<Closure> real, Goal goal, FrozenClosure unknown) {
    return new Real(real, 0, goal, List.of(unknown));
  }

  public abstract boolean isEmpty();

  public abstract FrozenClosure top();

  /** Gives the goal for which the top closure was set aside. */
  public abstract Goal goal();

  public abstract FrozenStack rest();

  /**
   * Gives the paper's size |π| if the store is {@linkplain FrozenStore#interning interning}, and
   * otherwise 0.
   */
  public Exact size() {
    return Exact.ZERO;
  }

  int hash() {
    return 0;
  }

  /** Lists the closures, top first. */
  public final List<FrozenClosure> closures() {
    var closures = new ArrayList<FrozenClosure>();
    for (FrozenStack stack = this; !stack.isEmpty(); stack = stack.rest()) {
      closures.add(stack.top());
    }
    return closures;
  }

  /** A cell that a {@link FrozenStore} has made. */
  static final class Made extends FrozenStack implements Pool.Member<Made> {
    private final FrozenClosure top;
    private final Goal goal;
    private final FrozenStack rest;
    private final Exact size;
    private final int hash;

    Made(FrozenClosure top, Goal goal, FrozenStack rest) {
      this.top = top;
      this.goal = goal;
      this.rest = rest;
      size = top.size().plus(rest.size());
      hash = Pool.mix(rest.hash(), top.hash());
    }

    @Override
    public boolean isEmpty() {
      return false;
    }

    @Override
    public FrozenClosure top() {
      return top;
    }

    @Override
    public Goal goal() {
      return goal;
    }

    @Override
    public FrozenStack rest() {
      return rest;
    }

    @Override
    public Exact size() {
      return size;
    }

    @Override
    public int hash() {
      return hash;
    }

    @Override
    public boolean hasPartsOf(Made other) {
      return top == other.top && rest == other.rest && goal.isSame(other.goal);
    }
  }

  /** A wrapper of the real closures from one index on. */
  private static final class Real extends FrozenStack {
    private final List<Closure> real;
    private final int from;
    private final Goal goal;
    private final List<FrozenClosure> unknown;

    Real(List<Closure> real, int from, Goal goal, List<FrozenClosure> unknown) {
      this.real = real;
      this.from = from;
      this.goal = goal;
      this.unknown = unknown;
    }

    @Override
    public boolean isEmpty() {
      return from == real.size() + unknown.size();
    }

    @Override
    public FrozenClosure top() {
      return from < real.size() ? FrozenClosure.of(real.get(from)) : unknown.getFirst();
    }

    @Override
    public Goal goal() {
      return from < real.size() ? goal : Goal.UNKNOWN;
    }

    @Override
    public FrozenStack rest() {
      return new Real(real, from + 1, goal, unknown);
    }
  }
}
