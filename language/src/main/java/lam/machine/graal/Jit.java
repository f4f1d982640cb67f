package lam.machine.graal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;
import lam.machine.Laps;
import lam.machine.fused.Forest;
import lam.machine.fused.HotPath;
import lam.machine.fused.LapTree;
import lam.machine.fused.Plans;
import lam.machine.fused.Tier;
import lam.machine.plan.Planner;

/**
 * Decides what Graal compiles. The usual trees are too bushy for that: an interpreter pays nothing
 * for a rare branch, and a compiler does. So for a while the run rehearses on a forest of its own,
 * which grows only where it is hottest. Those trees are then frozen, and compiled region by region
 * in the background. That repeats whenever much has run outside the regions again.
 */
public final class Jit implements Tier {
  private static final long FIRST_REHEARSAL = 1 << 22;
  private static final long LONGEST_REHEARSAL = 1 << 26;
  private static final long EAGER_REHEARSAL = 1 << 9;

  /** A branch must be taken once in so many transitions. Exits and trees may be rarer still. */
  private static final int WORTH = 3000;

  private static final int LOOK_EVERY = 16;

  /** The work between two questions whether a region is compiled. */
  private static final int ASK_EVERY = 1 << 17;

  /** Past so much work, a region may have failed to compile, and lets the others go first. */
  private static final long PATIENCE = 1L << 30;

  /** A rehearsal grows trees for two quarters, counts and prunes, and then counts again. */
  private static final int QUARTERS = 4;

  private final Plans plans;
  private final Executor executor;
  private final Forest rehearsal;
  private final ArrayDeque<Region> waiting = new ArrayDeque<>();
  private final Region.Registers registers = new Region.Registers();
  private final boolean eager;
  private long threshold;
  private long length;
  private int quarter = -1;
  private boolean first = true;

  // What the counts were at the last step of the plan, and at the last question.
  private long outsideThen;
  private long workThen;
  private long usesThen;
  private long askedAt;

  /** {@code executor} makes the first calls into Truffle's runtime. */
  public Jit(Plans plans, Executor executor) {
    this.plans = plans;
    this.executor = executor;
    threshold = plans.tuning.compileAfter;
    // A low threshold is for tests, whose runs are too short for a full rehearsal.
    eager = threshold < FIRST_REHEARSAL;
    length = eager ? EAGER_REHEARSAL : FIRST_REHEARSAL;
    int look = eager ? 1 : LOOK_EVERY;
    rehearsal = new Forest(plans, new Forest.Growth(look, look, (long) look * WORTH));
    restartCounts();
  }

  private void restartCounts() {
    workThen = plans.work();
    usesThen = plans.memoUses();
    outsideThen = workThen - registers.work;
  }

  @Override
  public void poll() {
    long outside = plans.work() - registers.work - outsideThen;
    if (quarter >= 0) {
      if (outside >= length / QUARTERS) {
        nextQuarter();
      }
    } else if (!waiting.isEmpty()) {
      ask(outside);
    } else if (outside >= threshold) {
      // A region is left at each record and replay, and takes long to enter again.
      if ((plans.memoUses() - usesThen) * plans.tuning.compileStay <= plans.work() - workThen) {
        nextQuarter();
      }
      restartCounts();
    }
  }

  private void nextQuarter() {
    restartCounts();
    List<LapTree> trees = rehearsal.visited();
    trees.removeIf(LapTree::isFrozen);
    quarter++;
    rehearsal.setGrowing(quarter < 2);
    if (quarter == QUARTERS - 1) {
      trees.forEach(tree -> tree.prune(length / QUARTERS / WORTH / 2));
    } else if (quarter == QUARTERS) {
      quarter = -1;
      plan(trees);
    }
    trees.forEach(LapTree::clearCounts);
    plans.runOn(quarter < 0 ? plans.usual() : rehearsal);
  }

  private void plan(List<LapTree> trees) {
    long few = length / QUARTERS / WORTH;
    var roots = new ArrayList<HotPath>();
    for (LapTree tree : trees) {
      if (tree.visits() > few / 30 && !tree.shape.shared && !tree.shape.isMark) {
        tree.prune(0);
        HotPath root = tree.hotPart(0, few / 10, Planner.MAX_STEPS);
        if (LapNode.fits(root.plan())) {
          tree.freeze();
          roots.add(root);
        }
      }
    }
    for (List<HotPath> part : Partition.of(roots)) {
      waiting.add(new Region(part));
    }
    submitNext();
    // After the first plan Graal is warm, so the second need not wait longer.
    threshold = first ? threshold : 2 * threshold + 1;
    first = false;
    length = eager ? length : Math.min(2 * length, LONGEST_REHEARSAL);
  }

  private void submitNext() {
    if (!waiting.isEmpty()) {
      executor.execute(waiting.element()::submit);
    }
  }

  /** Puts a region to use if it has been compiled by now. */
  private void ask(long outside) {
    if (!eager && plans.work() - askedAt < ASK_EVERY) {
      return;
    }
    askedAt = plans.work();
    Region region = waiting.element();
    if (region.isCompiled()) {
      Laps laps = region.laps(registers);
      Forest usual = plans.usual();
      region.starts().forEach(code -> usual.setCompiled(usual.treeOf(code), laps));
    } else if (outside >= PATIENCE) {
      waiting.add(region);
    } else {
      return;
    }
    restartCounts();
    waiting.remove();
    submitNext();
  }
}
