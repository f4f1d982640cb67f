package lam.machine.nodes;

import lam.cost.Transition;

/** sea_nv: (t u, e, π) → (t, e|t, (u, e|u)·π), where u is not a variable. */
public final class SeaNvNode extends ClosingNode {
  SeaNvNode(
      Site site, Block argument, int[] freeInArgument, int[] freeInBoth, TransitionNode next) {
    super(site, Transition.SEA_NV, argument, freeInArgument, freeInBoth, next);
  }

  @Override
  public int madeOffset() {
    return site().argumentOffset();
  }
}
