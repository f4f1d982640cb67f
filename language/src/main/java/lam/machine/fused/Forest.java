package lam.machine.fused;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import lam.cost.Measure;
import lam.machine.Burst;
import lam.machine.Closure;
import lam.machine.Code;
import lam.machine.Laps;
import lam.machine.State;
import lam.machine.nodes.Block;
import lam.machine.plan.Cells;
import lam.machine.plan.CodeShape;
import lam.machine.plan.Exit;
import lam.machine.plan.Plan;
import lam.machine.plan.Planner;
import org.jspecify.annotations.Nullable;

/**
 * A tree of laps for each shape, and the loop that interprets them. That one small loop runs every
 * program, so the JVM has compiled it at once. It also counts which paths are taken, and so lets
 * trees grow. Where a tree has code, the loop still gets the last laps of each slice, as a sample.
 */
public final class Forest {
  /**
   * When trees grow.
   *
   * @param hotEntries how often a shape is entered before it gets a lap
   * @param hotExits how many laps end at a path between two looks at it
   * @param patience the most work between two looks at a path that is to grow
   */
  public record Policy(int hotEntries, int hotExits, long patience) {}

  private final Plans plans;
  private final Tuning tuning;
  private final Planner planner;
  private final Policy policy;
  private final boolean split;
  private final @Nullable Ledger ledger;

  /** For code that is only passed through. It never sprouts. */
  private final LapTree passing;

  private final List<LapTree> due = new ArrayList<>();
  private @Nullable LapTree[] trees = new LapTree[64];
  private boolean grows = true;

  /** How many laps a sampled one stands for. */
  private int sampleWeight = 1;

  public Forest(Plans plans, Policy policy) {
    this.plans = plans;
    this.policy = policy;
    tuning = plans.tuning;
    ledger = plans.ledger;
    passing = new LapTree(plans.shapes.all().getFirst(), Long.MAX_VALUE);
    planner = new Planner(plans.shapes, plans.measure, 2 * tuning.longestLap);
    split = plans.measure == Measure.SPLIT_SIZES;
  }

  public LapTree treeOf(Code code) {
    int shape = code.shape();
    @Nullable LapTree[] all = trees;
    LapTree tree = shape < all.length ? all[shape] : null;
    return tree != null ? tree : plant(code);
  }

  private LapTree plant(Code code) {
    CodeShape shape = plans.shapes.of(code);
    if (shape.number == 0) {
      return passing;
    } else if (shape.number >= trees.length) {
      trees = Arrays.copyOf(trees, 2 * shape.number);
    }
    LapTree tree = trees[shape.number];
    if (tree == null) {
      tree = new LapTree(shape, tuning.firstDebt);
      trees[shape.number] = tree;
      choose(tree);
    }
    return tree;
  }

  /** The trees that laps have started in. */
  public List<LapTree> visited() {
    var visited = new ArrayList<LapTree>();
    for (LapTree tree : trees) {
      if (tree != null && tree.visits() > 0) {
        visited.add(tree);
      }
    }
    return visited;
  }

  public void setGrowing(boolean growing) {
    grows = growing;
  }

  /** The laps will next end after so much work, of which the last part is the sample. */
  void beginSlice(int work) {
    sampleWeight = 1 + work / (1 + tuning.sampled);
  }

  /** Takes from the list the tree whose debt most exceeds its price, if there is one. */
  public @Nullable LapTree takeMostDue() {
    int best = -1;
    long most = -1;
    for (int i = 0; i < due.size(); i++) {
      long excess = (due.get(i).debt << 4) / due.get(i).price;
      if (excess > most) {
        best = i;
        most = excess;
      }
    }
    if (best < 0) {
      return null;
    }
    LapTree tree = due.get(best);
    due.set(best, due.getLast());
    due.removeLast();
    tree.isDue = false;
    return tree;
  }

  /** Gives a tree generated code. */
  public void setGenerated(LapTree tree, Laps laps) {
    tree.generated = tree.shape.isMark ? new Writing(laps) : laps;
    choose(tree);
  }

  /** Gives a tree Graal's code, which comes before generated code. */
  public void setCompiled(LapTree tree, Laps laps) {
    tree.compiled = laps;
    choose(tree);
  }

  private void choose(LapTree tree) {
    Laps fastest = tree.compiled != null ? tree.compiled : tree.generated;
    tree.setFirst(tree.shape.shared ? new Replays(tree.shape, plans) : fastest);
  }

  /** No code is to lead to its trees any more. */
  void unlink() {
    for (LapTree tree : trees) {
      if (tree != null) {
        tree.setFirst(null);
      }
    }
  }

  /** Runs a tree's code, and that of the trees that follow, as {@link Laps#run} does. */
  @Nullable Closure runCode(LapTree tree, Closure entered, State state, Burst burst) {
    Laps code = tree.compiled;
    Closure next = code == null ? null : code.run(entered, state, burst);
    if (next == null && tree.generated != null) {
      next = tree.generated.run(entered, state, burst);
    }
    if (next == null || burst.canSink) {
      return next;
    } else if (tree.replaysInVain()) {
      choose(tree);
    }
    return chain(next, state, burst);
  }

  /** Nearly all of a long run's laps start here. */
  private static Closure chain(Closure entered, State state, Burst burst) {
    for (Closure closure = entered; ; ) {
      Laps code = closure.code().laps();
      if (code == null) {
        return closure;
      }
      Closure next = code.run(closure, state, burst);
      if (next == null) {
        return closure;
      }
      closure = next;
    }
  }

  /** Runs one lap, as {@link Laps#run} does, but for any sizes. */
  @Nullable Closure lap(LapTree tree, Closure entered, State state, Burst burst) {
    Path path = tree.root;
    if (path == null) {
      sprout(tree, entered);
      return null;
    }
    Closure[] stack = state.cells();
    int depth = state.depth();
    int available = depth - state.floor();
    stack[depth + Cells.ENTERED] = entered;
    stack[depth + Cells.NONE] = Closure.NONE;
    int room = burst.room - burst.steps;
    boolean isWhole = true;
    for (Closure subject = entered; ; ) {
      Plan plan = path.plan;
      if (plan.exit() == null) {
        return null;
      }
      plan.unpack(subject, stack, depth);
      if (plan.pops() > available) {
        path = cut(path, available);
        break;
      }
      subject = stack[depth + plan.subject()];
      Path branch = path.branch(plan.keyOf(subject.code()));
      if (branch == null) {
        break;
      } else if (branch.plan.steps() > room) {
        // The slice ends in that branch. So short a lap says nothing of where laps go.
        isWhole = false;
        break;
      }
      path = branch;
    }
    Exit exit = path.plan.exit();
    if (exit == null || exit.steps > room) {
      return null;
    }
    int closeCalls = burst.closeCalls;
    Closure next = split ? null : exit.takeNarrow(stack, depth, stack, depth, burst);
    boolean isNarrow = next != null;
    if (next == null && (next = exit.take(stack, depth, state.meter())) == null) {
      return null;
    }
    state.moveTo(depth + exit.depthChange);
    if (isWhole) {
      path.closeCalls += burst.closeCalls - closeCalls;
      count(tree, path, isNarrow && exit.steps > 0, burst);
    }
    if (ledger != null) {
      ledger.count(path);
    }
    if (path.untilLook <= 0) {
      look(tree, path, next, state);
    }
    if (tree.shape.isMark) {
      state.output().write(entered.term(), depth);
    }
    return exit.steps > 0 ? next : null;
  }

  /** {@code couldBeCode} tells whether generated code could have taken the lap. */
  private void count(LapTree tree, Path path, boolean couldBeCode, Burst burst) {
    path.seen++;
    if (tree.generated != null && couldBeCode && burst.steps > burst.room - tuning.sampled) {
      int discounted = 1 + sampleWeight / tuning.discount;
      path.laps += sampleWeight;
      path.untilLook -= discounted;
      tree.debt += path.isTranslated ? 0 : discounted;
    } else {
      path.laps++;
      path.untilLook--;
      tree.debt += couldBeCode ? 1 : 0;
    }
    if (tree.debt >= tree.price && !tree.isDue) {
      tree.isDue = true;
      due.add(tree);
    }
  }

  private void sprout(LapTree tree, Closure entered) {
    if (tree != passing && ++tree.entries >= policy.hotEntries()) {
      tree.root = new Path(planner.plan(null, (Block) entered.code()), policy.hotExits());
    }
  }

  private Path cut(Path path, int available) {
    if (path.cuts == null) {
      path.cuts = new Path[path.plan.pops()];
    }
    Path cut = path.cuts[available];
    if (cut == null) {
      cut = new Path(planner.cut(path.plan, available), policy.hotExits());
      cut.isComplete = true;
      path.cuts[available] = cut;
    }
    return cut;
  }

  /** A branch is added for a shape that has come next at two looks in a row, not long apart. */
  private void look(LapTree tree, Path path, Closure head, State state) {
    Plan plan = path.plan;
    var next = (Block) (plan.guardsStack() ? state.top() : head).code();
    CodeShape shape = plans.shapes.of(next);
    long now = state.meter().work();
    int key = plan.keyOf(next);
    boolean likely = path.lastKey == key && now - path.lookedAt <= policy.patience();
    path.lastKey = key;
    path.lookedAt = now;
    path.nextShape = plans.shapes.of(head.code()).number;
    path.untilLook = policy.hotExits();
    if (!likely || !grows || tree.isFrozen || path.isComplete || shape.shared || key == 0) {
      return;
    } else if (plan.steps() >= tuning.longestLap) {
      path.isComplete = true;
    } else if (!plan.hasSubject()) {
      // It has ended at code that was shared then.
      assert path.firstBranch == null;
      path.plan = planner.plan(plan.parent(), plan.code());
      path.cuts = null;
      path.item = null;
      path.isTranslated = false;
      path.isComplete = path.plan.steps() == plan.steps();
    } else if (path.branch(key) == null) {
      addBranch(path, new Path(planner.plan(plan, next), policy.hotExits()));
    }
  }

  private void addBranch(Path path, Path branch) {
    List<Path> branches = path.branches();
    if (branch.plan.exit() != null) {
      // Most of the laps that have ended here would have gone this way.
      branch.laps = path.laps - path.laps / 4;
      path.laps /= 4;
      branches.add(branch);
      path.setBranches(branches);
    }
    path.isComplete = branch.plan.exit() == null || branches.size() == tuning.mostBranches;
  }
}
