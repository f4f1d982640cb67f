package lam.analysis.frozen;

import lam.term.Exact;

/**
 * An immutable machine state (t, e, π), with the work that remains once its weak head run has
 * ended.
 *
 * @param focus the term t with its environment e
 * @param aside the closures that are set aside to be evaluated later, the next one on top
 * @param goal what the focus is being evaluated for
 */
public record FrozenState(FrozenClosure focus, FrozenStack stack, FrozenStack aside, Goal goal) {
  /** Gives the state in which a closure starts to run, on an empty stack. */
  public static FrozenState start(FrozenClosure closure, Goal goal) {
    return new FrozenState(closure, FrozenStack.EMPTY, FrozenStack.EMPTY, goal);
  }

  public FrozenState with(FrozenClosure otherFocus, FrozenStack otherStack) {
    return new FrozenState(otherFocus, otherStack, aside, goal);
  }

  /**
   * Gives the paper's size |s|, if the store is interning. The focus is no closure of the state, so
   * its own pointer does not count. What is set aside counts as part of the stack.
   */
  public Exact size() {
    return focus.size().minus(Exact.ONE).plus(stack.size()).plus(aside.size());
  }

  /** Gives a hash for a {@link Pool}. It agrees with {@link #hasPartsOf}. */
  public int hash() {
    return Pool.mix(Pool.mix(focus.hash(), stack.hash()), aside.hash());
  }

  /** Tells whether two states of one interning store are equal. */
  public boolean hasPartsOf(FrozenState other) {
    return focus == other.focus
        && stack == other.stack
        && aside == other.aside
        && goal.isSame(other.goal);
  }
}
