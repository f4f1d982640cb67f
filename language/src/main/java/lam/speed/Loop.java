package lam.speed;

import lam.machine.LongMeter;
import lam.machine.Store;
import lam.nodes.BetaNwNode;
import lam.nodes.BetaWNode;
import lam.nodes.Block;
import lam.nodes.InputNode;
import lam.nodes.SeaNvNode;
import lam.nodes.SeaVNode;
import lam.nodes.SubNode;
import lam.nodes.TransitionNode;

/**
 * The interpreter: one loop over the nodes. Most runs end before Graal has warmed up, so this loop
 * decides how fast they are.
 *
 * <p>It names each final node class, so that the host's compiler inlines the transitions. The store
 * and the meter are local copies that never escape, so their fields become registers. A block's
 * transitions are counted at its start, and taken back if it is left early.
 */
final class Loop {
  private Loop() {}

  /**
   * Runs until a block does not fit the burst, the status changes, or a block is entered whose
   * {@link Block#entry} has a bit of {@code registers.stopMask}.
   *
   * @return whether it stopped at such a block, with its closure in {@code registers.entered}
   */
  static boolean run(Registers registers) {
    var store =
        new Store(registers.store.slots(), registers.store.stack(), registers.store.depth());
    var meter = new LongMeter(true);
    meter.copy(registers.meter);
    TransitionNode node = registers.machine.node();
    boolean atBlock = false;
    blocks:
    while (registers.take(node.countsToEnd())) {
      while (true) {
        if (node instanceof BetaNwNode beta && store.depth() > 0) {
          beta.apply(store, meter);
        } else if (node instanceof SubNode sub) {
          sub.apply(store, meter);
          meter.tick();
          break;
        } else if (node instanceof BetaWNode beta && store.depth() > 0) {
          beta.apply(store, meter);
        } else {
          if (node instanceof SeaVNode search) {
            search.apply(store, meter);
          } else if (node instanceof SeaNvNode search) {
            search.apply(store, meter);
          } else if (node instanceof InputNode search) {
            search.apply(store, meter);
          } else {
            registers.counts -= node.countsToEnd();
            break blocks;
          }
          meter.notePeak();
          if (meter.size > registers.sizeLimit) {
            meter.tick();
            node = node.next();
            registers.counts -= node.countsToEnd();
            break blocks;
          }
        }
        meter.tick();
        node = node.next();
      }
      var block = (Block) store.entered().code();
      if ((block.entry() & registers.stopMask) != 0) {
        registers.entered = store.entered();
        atBlock = true;
        break;
      }
      store.unpack();
      node = block.prepared();
    }
    registers.store.setDepth(store.depth());
    registers.meter.copy(meter);
    registers.machine.moveTo(node);
    return atBlock;
  }
}
