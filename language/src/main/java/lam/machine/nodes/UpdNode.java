package lam.machine.nodes;

import lam.cost.Transition;
import lam.machine.Store;

/** upd, by need: (λx.t, e, #c·π) → (λx.t, e, π), and the cell c now holds (λx.t, e). */
public final class UpdNode extends TransitionNode {
  UpdNode(Site site, TransitionNode beta) {
    super(site, Transition.UPD, beta);
  }

  @Override
  public <C> void apply(Store<C> store) {
    store.update(rest(), environment());
    for (int slot : environment()) {
      store.gain(store.lookup(slot));
    }
  }
}
