package lam.machine.graal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import lam.machine.Laps;
import lam.machine.fused.Forest;
import lam.machine.fused.HotPath;
import lam.machine.fused.LapTree;
import lam.machine.fused.Plans;
import lam.machine.fused.Tier;
import lam.machine.plan.Planner;

/**
 * The top tier, which decides what Graal compiles.
 *
 * <p>The usual trees have too many branches for a compiler: a rare branch costs an interpreter
 * nothing, but costs Graal time and code size. So this tier first profiles the run. For a while the
 * run uses a separate forest, whose trees grow only where they are hottest. Those trees are then
 * frozen, grouped into {@link Region}s, and compiled one region at a time in the background. The
 * cycle starts again whenever much work has been done outside the compiled regions.
 */
public final class Jit implements Tier {
  /** The work of the first profiling run: a few milliseconds. Each later one is twice as long. */
  private static final long FIRST_PROFILE = 1 << 22;

  /** Profiling runs in the slow loop, so it must stay short beside the work that led to it. */
  private static final long LONGEST_PROFILE = 1 << 26;

  /** The work of a profiling run in the tests, whose whole runs are shorter than a usual one. */
  private static final long EAGER_PROFILE = 1 << 9;

  /** A branch earns its compiled code if it is taken once in this many transitions. */
  private static final int BRANCH_INTERVAL = 3000;

  /**
   * An exit, and a tree, may be this many times rarer than a branch. A lap that misses a branch
   * only ends early, but one that misses an exit or a tree has to leave the region.
   */
  private static final int EXIT_RARITY = 10;

  private static final int TREE_RARITY = 30;

  /** The laps between two reviews of a path. Trees must be fully grown within half a profile. */
  private static final int REVIEW_EVERY = 16;

  /** The work between two checks whether a region is compiled. Each is a call into Truffle. */
  private static final int CHECK_EVERY = 1 << 17;

  /** After this much work, a region has probably failed to compile, and goes to the queue's end. */
  private static final long COMPILE_TIMEOUT = 1L << 30;

  /** The four equally long phases of a profiling run, and the time between two such runs. */
  private enum Phase {
    IDLE,
    /** Trees grow in two phases, and their counts are cleared between them. */
    GROW,
    GROW_FURTHER,
    /** The counts of this phase decide which branches are pruned. */
    PRUNE,
    /** The counts of the pruned trees give Graal its branch probabilities. */
    MEASURE
  }

  private static final int PHASES = 4;

  private final Plans plans;
  private final Executor executor;
  private final Forest profiling;
  private final ArrayDeque<Region> uncompiled = new ArrayDeque<>();
  private final Region.Registers registers = new Region.Registers();
  private final boolean eager;

  /** How much work outside the regions starts the next profiling run. */
  private long threshold;

  private long profileLength;
  private Phase phase = Phase.IDLE;
  private boolean isGraalWarm;
  private boolean failed;

  // The totals at the last call of restartCounts.
  private long outsideThen;
  private long workThen;
  private long memoUsesThen;

  private long checkedAt;

  /** {@code executor} makes the first calls into Truffle's runtime, which is slow to start. */
  public Jit(Plans plans, Executor executor) {
    this.plans = plans;
    this.executor = executor;
    threshold = plans.tuning.compileAfter;
    eager = threshold < FIRST_PROFILE;
    profileLength = eager ? EAGER_PROFILE : FIRST_PROFILE;
    int every = eager ? 1 : REVIEW_EVERY;
    profiling = new Forest(plans, new Forest.Policy(every, every, (long) every * BRANCH_INTERVAL));
    restartCounts();
  }

  private void restartCounts() {
    workThen = plans.work();
    memoUsesThen = plans.memoUses();
    outsideThen = workThen - registers.work;
  }

  @Override
  public void poll() {
    long outside = plans.work() - registers.work - outsideThen;
    if (failed) {
      return;
    } else if (phase != Phase.IDLE) {
      if (outside >= profileLength / PHASES) {
        nextPhase();
      }
    } else if (!uncompiled.isEmpty()) {
      installIfCompiled(outside);
    } else if (outside >= threshold) {
      // Each record and replay leaves a region, which is slow to enter again. So a run that shares
      // often is better off in generated code.
      if ((plans.memoUses() - memoUsesThen) * plans.tuning.compileStay <= plans.work() - workThen) {
        nextPhase();
      }
      restartCounts();
    }
  }

  private void nextPhase() {
    restartCounts();
    List<LapTree> trees = profiling.visited();
    trees.removeIf(LapTree::isFrozen);
    if (phase == Phase.PRUNE) {
      // Half the usual bar, since the counts of one phase are only a sample.
      trees.forEach(tree -> tree.prune(fewVisits() / 2));
    } else if (phase == Phase.MEASURE) {
      compile(trees);
    }
    phase = phase == Phase.MEASURE ? Phase.IDLE : Phase.values()[phase.ordinal() + 1];
    profiling.setGrowing(phase == Phase.GROW || phase == Phase.GROW_FURTHER);
    trees.forEach(LapTree::clearCounts);
    plans.runOn(phase == Phase.IDLE ? plans.usual() : profiling);
  }

  /** The visits that a branch gets in one phase if it is just hot enough to compile. */
  private long fewVisits() {
    return profileLength / PHASES / BRANCH_INTERVAL;
  }

  /** Freezes the hot trees, groups them into regions, and submits the first region. */
  private void compile(List<LapTree> trees) {
    var roots = new ArrayList<HotPath>();
    for (LapTree tree : trees) {
      if (tree.visits() > fewVisits() / TREE_RARITY && !tree.shape.shared && !tree.shape.isMark) {
        tree.prune(0);
        HotPath root = tree.hotPart(0, fewVisits() / EXIT_RARITY, Planner.MAX_STEPS);
        if (LapNode.fits(root.plan())) {
          tree.freeze();
          roots.add(root);
        }
      }
    }
    for (List<HotPath> part : Partition.of(roots)) {
      uncompiled.add(new Region(part));
    }
    submitNext();
    // Exponential backoff, so that a run which Graal cannot cover is not profiled over and over.
    // The first threshold has paid for Graal's warm-up, so the second need be no higher.
    threshold = isGraalWarm ? 2 * threshold + 1 : threshold;
    isGraalWarm = true;
    profileLength = eager ? profileLength : Math.min(2 * profileLength, LONGEST_PROFILE);
  }

  private void submitNext() {
    try {
      if (!uncompiled.isEmpty()) {
        executor.execute(uncompiled.element()::submit);
      }
    } catch (OutOfMemoryError | SecurityException | RejectedExecutionException _) {
      // No thread can be started. The run goes on in the lower tiers.
      failed = true;
    }
  }

  private void installIfCompiled(long outside) {
    if (!eager && plans.work() - checkedAt < CHECK_EVERY) {
      return;
    }
    checkedAt = plans.work();
    Region region = uncompiled.element();
    if (isCompiled(region)) {
      Laps laps = region.laps(registers);
      Forest usual = plans.usual();
      region.starts().forEach(code -> usual.setCompiled(usual.treeOf(code), laps));
    } else if (outside >= COMPILE_TIMEOUT && !failed) {
      uncompiled.add(region);
    } else {
      return;
    }
    restartCounts();
    uncompiled.remove();
    submitNext();
  }

  private boolean isCompiled(Region region) {
    try {
      return region.isCompiled();
    } catch (OutOfMemoryError _) {
      // The check is a call, at which Truffle may try to start its compiler's thread, and fail.
      failed = true;
      return false;
    }
  }
}
