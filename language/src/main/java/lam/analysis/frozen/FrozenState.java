package lam.analysis.frozen;

import lam.term.Exact;

/**
 * A state (t, e, π), with the work that waits when its run has ended.
 *
 * @param focus the term and its environment
 * @param aside the closures that are set aside, the next one on top
 */
public record FrozenState(FrozenClosure focus, FrozenStack stack, FrozenStack aside, Goal goal) {
  /** The state in which a closure starts to run. */
  public static FrozenState start(FrozenClosure closure, Goal goal) {
    return new FrozenState(closure, FrozenStack.EMPTY, FrozenStack.EMPTY, goal);
  }

  public FrozenState with(FrozenClosure otherFocus, FrozenStack otherStack) {
    return new FrozenState(otherFocus, otherStack, aside, goal);
  }

  /** The paper's |s|, in a store that interns. What is set aside counts as part of the stack. */
  public Exact size() {
    return focus.size().minus(Exact.ONE).plus(stack.size()).plus(aside.size());
  }

  /** For a {@link Pool}: the same for equal states of a store that interns. */
  public int hash() {
    return Pool.mix(Pool.mix(focus.hash(), stack.hash()), aside.hash());
  }

  /** Whether it equals another state of a store that interns. */
  public boolean hasPartsOf(FrozenState other) {
    return focus == other.focus
        && stack == other.stack
        && aside == other.aside
        && goal.isSame(other.goal);
  }
}
