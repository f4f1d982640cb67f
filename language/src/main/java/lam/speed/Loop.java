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
import org.jspecify.annotations.Nullable;

/**
 * The interpreter: one loop over the nodes. Most runs end before Graal has warmed up, so this loop
 * decides how fast they are.
 *
 * <p>It names each final node class, so that the host's compiler inlines the transitions. The store
 * and the meter are local copies that never escape, so their fields become registers.
 */
final class Loop {
  private Loop() {}

  /**
   * Runs until the slice ends, the status changes, or a block is entered whose {@link Block#entry}
   * has a bit of {@code stopMask}.
   *
   * @return whether it stopped at such a block, with its closure in {@code registers.entered}
   */
  static boolean run(Registers registers, int stopMask, @Nullable Profile profile) {
    var store =
        new Store(registers.store.slots(), registers.store.stack(), registers.store.depth());
    var meter = new LongMeter(true);
    meter.copy(registers.meter);
    TransitionNode node = registers.machine.node();
    long counts = registers.counts;
    boolean atBlock = false;
    while (counts < registers.countsLimit) {
      long count = node.packedCount();
      if (node instanceof BetaNwNode beta) {
        if (store.depth() == 0) {
          break;
        }
        beta.apply(store, meter);
      } else if (node instanceof SubNode sub) {
        sub.apply(store, meter);
        meter.tick();
        counts += count;
        var block = (Block) store.entered().code();
        if (profile != null) {
          profile.record(block);
        }
        if ((block.entry() & stopMask) != 0) {
          registers.entered = store.entered();
          atBlock = true;
          break;
        }
        store.unpack();
        node = block.first();
        continue;
      } else if (node instanceof BetaWNode beta) {
        if (store.depth() == 0) {
          break;
        }
        beta.apply(store, meter);
      } else {
        if (node instanceof SeaVNode search) {
          search.apply(store, meter);
        } else if (node instanceof SeaNvNode search) {
          search.apply(store, meter);
        } else if (node instanceof InputNode search) {
          search.apply(store, meter);
        } else {
          break;
        }
        meter.notePeak();
        if (meter.size > registers.sizeLimit) {
          meter.tick();
          counts += count;
          node = node.next();
          break;
        }
      }
      meter.tick();
      counts += count;
      node = node.next();
    }
    registers.store.setDepth(store.depth());
    registers.meter.copy(meter);
    registers.machine.moveTo(node);
    registers.counts = counts;
    return atBlock;
  }
}
