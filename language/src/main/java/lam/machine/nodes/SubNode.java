package lam.machine.nodes;

import lam.cost.Transition;
import lam.machine.Store;

/** sub: (x, [x←(u, e)], π) → (u, e, π). */
public final class SubNode extends TransitionNode {
  private final int slot;

  SubNode(Site site, int slot) {
    super(site, Transition.SUB, null);
    this.slot = slot;
  }

  public int slot() {
    return slot;
  }

  @Override
  public <C> void apply(Store<C> store) {
    store.enter(store.lookup(slot));
  }
}
