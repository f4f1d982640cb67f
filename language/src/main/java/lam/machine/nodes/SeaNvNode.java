package lam.machine.nodes;

import lam.data.Transition;
import lam.machine.Store;

/** sea_nv: (t u, e, π) → (t, e|t, (u, e|u)·π), where u is not a variable. */
public final class SeaNvNode extends TransitionNode {
  private final Block argument;
  private final int[] freeInArgument;

  /** The variables whose closures go into e|u and also stay in e|t. */
  private final int[] freeInBoth;

  SeaNvNode(
      Site site, Block argument, int[] freeInArgument, int[] freeInBoth, TransitionNode next) {
    super(site, Transition.SEA_NV, next);
    this.argument = argument;
    this.freeInArgument = freeInArgument;
    this.freeInBoth = freeInBoth;
  }

  @Override
  public <C> void apply(Store<C> store) {
    store.push(store.close(argument, freeInArgument));
    store.gainPointer(argument);
    for (int slot : freeInBoth) {
      store.gain(store.lookup(slot));
    }
  }

  @Override
  public Block made() {
    return argument;
  }
}
