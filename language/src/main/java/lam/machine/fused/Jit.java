package lam.machine.fused;

import java.util.ArrayDeque;
import java.util.List;
import java.util.concurrent.Executor;
import lam.machine.Burst;
import lam.machine.Closure;
import lam.machine.Meter;
import lam.machine.State;

/**
 * Decides what Graal compiles. The usual trees are too bushy for that: an interpreter pays nothing
 * for a rare branch, and a compiler does. So for a while the run rehearses on a forest of its own,
 * which grows only where it is hottest. Those trees are then fixed, and compiled region by region
 * in the background. That repeats whenever much is interpreted again.
 */
public final class Jit implements Tier {
  private static final long FIRST_REHEARSAL = 1 << 22;
  private static final long LONGEST_REHEARSAL = 1 << 26;
  private static final long EAGER_REHEARSAL = 1 << 9;

  /** A branch must be taken once in so many transitions. Exits and trees may be rarer still. */
  private static final int WORTH = 3000;

  private static final int LOOK_EVERY = 16;

  /**
   * Past so many transitions, a region may have failed to compile, and lets the others go first.
   */
  private static final long PATIENCE = 1L << 30;

  /** A rehearsal grows trees for two quarters, counts and prunes, and then counts again. */
  private static final int QUARTERS = 4;

  private final Shapes shapes;
  private final Executor executor;
  private final Forest usual;
  private final Forest rehearsal;
  private final ArrayDeque<Region> waiting = new ArrayDeque<>();
  private final Region.Registers registers = new Region.Registers();
  private final boolean eager;
  private long threshold;
  private long length;
  private int quarter = -1;
  private boolean first = true;

  /** The work of laps that were not compiled, since the last step of the plan. */
  private long interpreted;

  /** {@code executor} makes the first calls into Truffle's runtime. */
  public Jit(Plans plans, Executor executor) {
    shapes = plans.shapes;
    usual = plans.forest;
    this.executor = executor;
    threshold = plans.tuning.compileAfter();
    // A low threshold is for tests, whose runs are too short for a full rehearsal.
    eager = threshold < FIRST_REHEARSAL;
    length = eager ? EAGER_REHEARSAL : FIRST_REHEARSAL;
    int look = eager ? 1 : LOOK_EVERY;
    rehearsal =
        new Forest(shapes, plans.measure, new Forest.Growth(look, look, (long) look * WORTH), null);
    rehearsal.stopsAtCompiled = false;
  }

  @Override
  public Closure run(Closure entered, State state, Meter meter) {
    Shape shape = shapes.of(entered.code());
    long before = meter.work();
    Closure closure = entered;
    if (quarter < 0 && shape.region != null) {
      closure = runCompiled(closure, shape.region, state, meter.burst());
      if (meter.work() > before) {
        return closure;
      }
    }
    closure = (quarter < 0 ? usual : rehearsal).run(closure, shape, state, meter);
    interpreted += meter.work() - before;

    if (quarter >= 0
        ? interpreted >= length / QUARTERS
        : waiting.isEmpty() && interpreted >= threshold) {
      nextQuarter();
    }
    return closure;
  }

  private Closure runCompiled(Closure entered, Region start, State state, Burst burst) {
    state.moveTo(entered, state.depth());
    for (Region region = start; region != null; ) {
      region.run(registers, state, burst);
      state.setDepth(state.depth());
      Region next = shapes.of(state.entered().code()).region;
      region = next == region ? null : next;
    }
    return state.entered();
  }

  private void nextQuarter() {
    interpreted = 0;
    List<Path> roots = rehearsal.takeCounts();
    roots.removeIf(root -> root.fixed);
    quarter++;
    rehearsal.grows = quarter < 2;
    if (quarter == QUARTERS - 1) {
      roots.forEach(root -> root.prune(length / QUARTERS / WORTH / 2));
    } else if (quarter == QUARTERS) {
      quarter = -1;
      plan(roots);
    }
    rehearsal.clearCounts();
  }

  private void plan(List<Path> roots) {
    roots.removeIf(
        root ->
            root.exit == null
                || root.pops + root.exit.cells > Region.MAX_CELLS
                || root.visits <= length / QUARTERS / WORTH / 30
                || shapes.of(root.code).shared);
    roots.sort(Path.MOST_VISITED);
    for (Path root : roots) {
      root.prune(0);
      for (Path path : root.all()) {
        path.fixed = true;
        path.ends = path.firstBranch == null || path.laps > length / QUARTERS / WORTH / 10;
      }
    }
    for (List<Path> trees : Partition.of(roots)) {
      waiting.add(new Region(trees));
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

  @Override
  public void poll() {
    if (waiting.isEmpty()) {
      return;
    }
    Region region = waiting.element();
    boolean compiled = region.isCompiled();
    if (compiled) {
      for (Path root : region.roots()) {
        shapes.of(root.code).region = region;
        usual.stopAt(root.shape);
      }
    } else if (interpreted >= PATIENCE) {
      waiting.add(region);
    } else {
      return;
    }
    interpreted = 0;
    waiting.remove();
    submitNext();
  }
}
