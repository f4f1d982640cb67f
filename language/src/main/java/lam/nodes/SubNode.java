package lam.nodes;

import lam.data.Transition;
import lam.machine.Closure;
import lam.machine.Meter;
import lam.machine.Store;

/** sub: (x, [x←(u, e)], π) → (u, e, π). */
public final class SubNode extends TransitionNode {
  private final int slot;

  SubNode(Site site, int slot) {
    super(site, Transition.SUB, null);
    this.slot = slot;
  }

  @Override
  public void apply(Store store, Meter meter) {
    Closure closure = store.lookup(slot);
    meter.losePointer(closure);
    store.enter(closure);
  }
}
