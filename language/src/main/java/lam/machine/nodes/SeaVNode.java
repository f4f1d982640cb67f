package lam.machine.nodes;

import lam.cost.Transition;
import lam.machine.Store;

/**
 * sea_v: (t x, e, π) → (t, e|t, e(x)·π).
 *
 * <p>This is unchaining: the closure of x is pushed, not a new closure around x.
 */
public final class SeaVNode extends TransitionNode {
  private final int slot;
  private final boolean freeInFunction;

  SeaVNode(Site site, int slot, boolean freeInFunction, TransitionNode next) {
    super(site, Transition.SEA_V, next);
    this.slot = slot;
    this.freeInFunction = freeInFunction;
  }

  @Override
  public <C> void apply(Store<C> store) {
    C argument = store.lookup(slot);
    store.push(argument);
    // If t has no use for x, the closure only moves from the environment to the stack.
    if (freeInFunction) {
      store.gain(argument);
    }
  }
}
