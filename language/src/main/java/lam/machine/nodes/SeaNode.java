package lam.machine.nodes;

import lam.cost.Transition;

/**
 * sea, by value: (d, t u, e, π) → (d·((t, e|t), π), u, e|u, ε).
 *
 * <p>The dump lies on the stack: a closure that waits hides the stack below it.
 */
public final class SeaNode extends ClosingNode {
  SeaNode(Site site, Block function, int[] freeInFunction, int[] freeInBoth, TransitionNode next) {
    super(site, Transition.SEA, function, freeInFunction, freeInBoth, next);
  }

  @Override
  public int madeOffset() {
    return site().offset() + 1;
  }
}
