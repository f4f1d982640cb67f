package lam.machine.fused;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import lam.cost.Measure;
import lam.machine.Burst;
import lam.machine.Closure;
import lam.machine.Meter;
import lam.machine.State;
import lam.machine.nodes.Block;
import lam.machine.nodes.TransitionNode;
import org.jspecify.annotations.Nullable;

/**
 * A tree of laps for each hot shape, and the loop that runs them. That one small loop runs every
 * program, so the JVM has compiled it within the first tenth of a second.
 */
final class Forest {
  private static final int MAX_BRANCHES = 4;

  /** When trees grow; see {@link Tuning}. */
  record Growth(int hotEntries, int hotExits, long patience) {}

  boolean grows = true;

  boolean stopsAtCompiled = true;

  private final Shapes shapes;
  private final Planner planner;
  private final Growth growth;
  private final boolean split;
  private @Nullable Path[] roots = new Path[64];
  private int[] entered = new int[roots.length];

  /** Where the loop has stopped for the planner: at a path that is hot, or that needs a cut. */
  private @Nullable Path wanting;

  /** If not null, it gets how often each node has run. */
  private final @Nullable Map<TransitionNode, long[]> visits;

  Forest(
      Shapes shapes, Measure measure, Growth growth, @Nullable Map<TransitionNode, long[]> visits) {
    this.visits = visits;
    this.shapes = shapes;
    this.growth = growth;
    planner = new Planner(shapes, measure);
    split = measure == Measure.SPLIT_SIZES;
  }

  /** Runs laps from a closure that has just been entered, and gives the one entered last. */
  Closure run(Closure closure, Shape shape, State state, Meter meter) {
    Path root = rootOf((Block) closure.code(), shape);
    if (root == null || root.exit == null) {
      return closure;
    }
    Closure last = laps(root, closure, state, meter);
    if (wanting != null) {
      Path path = wanting;
      wanting = null;
      if (path.countdown == 0) {
        path.jumpsTo = shapes.of(last.code()).number;
        grow(path, (Block) (path.asks ? state.top() : last).code(), meter.work());
      } else {
        cut(path, state.depth() - state.floor());
      }
    }
    return last;
  }

  private @Nullable Path rootOf(Block code, Shape shape) {
    int number = shape.number;
    if (number >= roots.length) {
      roots = Arrays.copyOf(roots, 2 * number);
      entered = Arrays.copyOf(entered, roots.length);
    }
    if (roots[number] == null && ++entered[number] >= growth.hotEntries()) {
      roots[number] = plan(null, code);
    }
    Path root = roots[number];
    if (root != null) {
      root.waits = shape.shared || root.exit == null || (stopsAtCompiled && shape.region != null);
    }
    return root;
  }

  /** Makes laps end at a shape that has been compiled. */
  void stopAt(int shape) {
    if (shape < roots.length && roots[shape] != null) {
      roots[shape].waits = true;
    }
  }

  private Path plan(@Nullable Path parent, Block code) {
    Path path = planner.plan(parent, code);
    path.countdown = growth.hotExits();

    return path;
  }

  private Closure laps(Path first, Closure start, State state, Meter meter) {
    Burst burst = meter.burst();
    Closure[] stack = state.cells();
    int depth = state.depth();
    int floor = state.floor();
    int ceiling = state.ceiling();
    Closure closure = start;
    Path path = first;
    laps:
    do {
      stack[depth + Symbolic.START] = closure;
      stack[depth + Symbolic.NONE] = Closure.NONE;
      int available = depth - floor;
      for (Closure subject = closure; ; ) {
        path.unpack(subject, stack, depth);
        if (path.pops > available) {
          Path cut = path.cuts == null ? null : path.cuts[available];
          if (cut == null) {
            wanting = path;
            break laps;
          }
          path = cut;
          break;
        }
        subject = stack[depth + path.subject];
        Path branch = path.branch(subject.code());
        if (branch == null) {
          break;
        }
        path = branch;
      }
      Exit exit = path.exit;
      if (exit == null || burst.steps + exit.steps > burst.room) {
        break;
      }
      Closure next =
          split || burst.isSunk() ? null : exit.takeNarrow(stack, depth, stack, depth, burst);
      if (next == null && (next = exit.take(stack, depth, meter)) == null) {
        break;
      }
      closure = next;
      depth += exit.depthChange;
      if (--path.countdown == 0) {
        wanting = path;
        break;
      }
      int shape = closure.code().shape();
      path = shape < roots.length && exit.steps > 0 ? roots[shape] : null;
    } while (path != null && !path.waits && depth <= ceiling);
    state.setDepth(depth);
    return closure;
  }

  /** Books the laps that have ended at a path since it was last looked at. */
  private void count(Path path) {
    int laps = growth.hotExits() - path.countdown;
    path.countdown = growth.hotExits();
    path.laps += laps;
    if (visits != null && laps > 0) {
      for (TransitionNode node : Objects.requireNonNull(path.exit).nodes) {
        visits.computeIfAbsent(node, _ -> new long[1])[0] += laps;
      }
    }
  }

  /** Brings the counts of all paths up to date, and gives the roots. */
  List<Path> takeCounts() {
    var trees = new ArrayList<Path>();
    for (Path root : roots) {
      if (root != null) {
        trees.add(root);
        for (Path path : root.all().reversed()) {
          count(path);
          path.visits = path.laps;
          for (Path branch : path.branches()) {
            path.visits += branch.visits;
          }
        }
      }
    }
    return trees;
  }

  void clearCounts() {
    for (Path root : roots) {
      if (root != null) {
        root.all().forEach(path -> path.laps = 0);
      }
    }
  }

  private void cut(Path path, int available) {
    if (path.cuts == null) {
      path.cuts = new Path[path.pops];
    }
    Path cut = planner.cut(path, available);
    cut.countdown = growth.hotExits();
    cut.complete = true;
    path.cuts[available] = cut;
  }

  /** A branch is added for a shape that has come next at two looks in a row, not long apart. */
  private void grow(Path path, Block next, long now) {
    Shape shape = shapes.of(next);
    int key = Path.key(next, path.asks);
    boolean likely = path.seen == key && now - path.lookedAt <= growth.patience();
    path.seen = key;
    path.lookedAt = now;
    count(path);
    Exit exit = Objects.requireNonNull(path.exit);
    if (!grows || path.fixed || path.complete || shape.shared || !likely) {
      return;
    } else if (exit.steps >= Planner.LONGEST) {
      path.complete = true;
    } else if (path.subject == Symbolic.START) {
      path.all().forEach(this::count);
      path.cuts = null;
      planner.extend(path);
      path.complete = Objects.requireNonNull(path.exit).steps == exit.steps;
    } else if (path.branch(next) == null) {
      Path branch = plan(path, next);
      List<Path> branches = path.branches();
      if (branch.exit != null && branches.isEmpty()) {
        path.firstBranch = branch;
      } else if (branch.exit != null) {
        branches.getLast().sibling = branch;
      }
      path.complete = branch.exit == null || branches.size() + 1 == MAX_BRANCHES;
    }
  }
}
