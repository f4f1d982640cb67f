package lam.nodes;

import lam.data.Transition;
import lam.machine.Meter;
import lam.machine.Slots;
import lam.machine.Store;

/** sea_nv: (t u, e, π) → (t, e|t, (u, e|u)·π), where u is not a variable. */
public final class SeaNvNode extends TransitionNode {
  private final Block argument;
  private final Slots freeInArgument;
  private final Slots freeInBoth;

  SeaNvNode(
      Site site, Block argument, Slots freeInArgument, Slots freeInBoth, TransitionNode next) {
    super(site, Transition.SEA_NV, next);
    this.argument = argument;
    this.freeInArgument = freeInArgument;
    this.freeInBoth = freeInBoth;
  }

  @Override
  public void apply(Store store, Meter meter) {
    store.push(meter.close(argument, freeInArgument, store));
    meter.gainPointer(argument);
    meter.gain(freeInBoth, store);
  }

  /** The variables whose closures go into e|u and also stay in e|t. */
  public Slots copied() {
    return freeInBoth;
  }

  /** The code of u. */
  public Block argument() {
    return argument;
  }
}
