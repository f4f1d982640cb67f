package lam.machine.nodes;

import lam.cost.Transition;
import lam.machine.Store;

/** ret, by value: (d·((t, e′), π), λx.u, e, ε) → (d, t, e′, (λx.u, e)·π). */
public final class RetNode extends TransitionNode {
  RetNode(Site site) {
    super(site, Transition.RET, null);
  }

  @Override
  public <C> void apply(Store<C> store) {
    C waiting = store.pop();
    store.push(store.close(rest(), environment()));
    store.gainPointer(rest());
    store.enter(waiting);
  }
}
