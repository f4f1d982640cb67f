package lam.machine.nodes;

import lam.cost.Transition;
import lam.machine.Store;

/** A search at an application: one side is closed and pushed, and the run goes on in the other. */
abstract sealed class ClosingNode extends TransitionNode permits SeaNvNode, SeaNode {
  private final Block code;
  private final int[] captured;

  /** The variables whose closures go into the new one, and also stay in the environment. */
  private final int[] freeInBoth;

  ClosingNode(
      Site site,
      Transition kind,
      Block code,
      int[] captured,
      int[] freeInBoth,
      TransitionNode next) {
    super(site, kind, next);
    this.code = code;
    this.captured = captured;
    this.freeInBoth = freeInBoth;
  }

  @Override
  public final <C> void apply(Store<C> store) {
    store.push(store.close(code, captured));
    store.gainPointer(code);
    for (int slot : freeInBoth) {
      store.gain(store.lookup(slot));
    }
  }

  @Override
  public final Block made() {
    return code;
  }
}
