package lam.machine.nodes;

import lam.cost.Transition;
import lam.machine.Store;

/**
 * sea_nv inside the input: in λz.z h t, the arguments h and t are closed code that was not there
 * when the run began. All such cells share one block, and each holds the closures (h, ε) and (t, ε)
 * in entries that count for nothing.
 */
public final class InputNode extends TransitionNode {
  private final int slot;

  InputNode(Site site, int slot, TransitionNode next) {
    super(site, Transition.SEA_NV, next);
    this.slot = slot;
  }

  @Override
  public <C> void apply(Store<C> store) {
    store.push(store.lookup(slot));
    store.gainPointer(site().block());
  }
}
