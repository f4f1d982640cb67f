package lam.machine.nodes;

import lam.cost.Transition;
import lam.machine.Store;

/** β_¬w: (λx.t, e, c·π) → (t, [x←c]·e, π), where x is free in t. */
public final class BetaNwNode extends TransitionNode {
  private final int slot;

  BetaNwNode(Site site, int slot, TransitionNode next) {
    super(site, Transition.BETA_NW, next);
    this.slot = slot;
  }

  @Override
  public <C> void apply(Store<C> store) {
    store.bind(slot, store.pop());
  }
}
