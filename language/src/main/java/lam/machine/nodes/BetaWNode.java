package lam.machine.nodes;

import lam.cost.Transition;
import lam.machine.Store;

/**
 * β_w: (λx.t, e, c·π) → (t, e, π), where x is not free in t.
 *
 * <p>This is eager garbage collection: the argument is dropped at once.
 */
public final class BetaWNode extends TransitionNode {

  BetaWNode(Site site, TransitionNode next) {
    super(site, Transition.BETA_W, next);
  }

  @Override
  public <C> void apply(Store<C> store) {
    store.lose(store.pop());
  }
}
