package lam.machine.fused;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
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
 * Holds a tree of laps for each shape of code, and interprets those trees. This is the lowest tier
 * that runs laps, and the only one that takes every lap, whatever its sizes. It is one small loop
 * for all programs, so the JVM compiles it almost at once.
 *
 * <p>The loop also profiles. It counts where laps end, and adds a branch where they keep ending
 * with the same shape next, much as a tracing compiler grows a trace tree at a hot side exit.
 * Generated code counts nothing, so it leaves the last laps of each slice to this loop as a sample.
 * {@code docs/internals/engine.md} defines the terms.
 */
public final class Forest {
  /**
   * When trees grow.
   *
   * @param hotEntries how often a shape is entered before its first lap is planned
   * @param hotExits how many laps end at a path between two reviews of that path
   * @param patience the most work between two reviews for which a path still counts as hot
   */
  public record Policy(int hotEntries, int hotExits, long patience) {}

  /** The ratio of debt to price is compared in fixed point, with this many fraction bits. */
  private static final int RATIO_BITS = 4;

  /** A new branch starts with the laps of its parent, apart from one in this many. */
  private static final int LEFT_TO_PARENT = 4;

  private final Plans plans;
  private final Tuning tuning;
  private final Planner planner;
  private final Policy policy;

  /** Stands in for the trees of all code that runs only once. It never gets a lap. */
  private final LapTree unplanned;

  /** The trees whose debt has reached their price, and which wait for generated code. */
  private final List<LapTree> due = new ArrayList<>();

  /** The trees, indexed by the number of their shape. */
  private @Nullable LapTree[] trees = new LapTree[64];

  private boolean grows = true;

  /** How many laps in generated code one sampled lap stands for. */
  private int sampleWeight = 1;

  public Forest(Plans plans, Policy policy) {
    this.plans = plans;
    this.policy = policy;
    tuning = plans.tuning;
    unplanned = new LapTree(plans.shapes.all().getFirst(), Long.MAX_VALUE);
    planner = new Planner(plans.shapes, plans.measure, 2 * tuning.longestLap);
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
      return unplanned;
    } else if (shape.number >= trees.length) {
      trees = Arrays.copyOf(trees, 2 * shape.number);
    }
    LapTree tree = trees[shape.number];
    if (tree == null) {
      tree = new LapTree(shape, tuning.firstDebt);
      trees[shape.number] = tree;
      chooseFirst(tree);
    }
    return tree;
  }

  /** The trees in which at least one lap has started. */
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

  /** Starts a slice of this much work, whose last few transitions are the sample. */
  void beginSlice(int work) {
    sampleWeight = 1 + work / (1 + tuning.sampled);
  }

  /** Removes and gives the tree whose debt is largest against its price, or null if none is due. */
  public @Nullable LapTree takeMostDue() {
    int best = -1;
    long most = -1;
    for (int i = 0; i < due.size(); i++) {
      long excess = (due.get(i).debt << RATIO_BITS) / due.get(i).price;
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
    chooseFirst(tree);
  }

  /** Gives a tree the code that Graal has compiled, which is tried before generated code. */
  public void setCompiled(LapTree tree, Laps laps) {
    tree.compiled = laps;
    chooseFirst(tree);
  }

  private void chooseFirst(LapTree tree) {
    Laps fastest = tree.compiled != null ? tree.compiled : tree.generated;
    tree.setFirst(tree.shape.shared ? new Replays(tree.shape, plans) : fastest);
  }

  /** Detaches the trees from the program's code, because this forest is being discarded. */
  void unlink() {
    for (LapTree tree : trees) {
      if (tree != null) {
        tree.setFirst(null);
      }
    }
  }

  /**
   * Runs a tree's compiled or generated code, and then that of the trees that follow. The result is
   * as for {@link Laps#run}. While the burst can sink, the caller must check it after each call, so
   * nothing is chained.
   */
  @Nullable Closure runCode(LapTree tree, Closure entered, State state, Burst burst) {
    Laps code = tree.compiled;
    Closure next = code == null ? null : code.run(entered, state, burst);
    if (next == null && tree.generated != null) {
      next = tree.generated.run(entered, state, burst);
    }
    if (next == null || burst.canSink) {
      return next;
    } else if (tree.replaysInVain()) {
      chooseFirst(tree);
    }
    return chain(next, state, burst);
  }

  /** Goes from lap to lap for as long as each has code. This is the hottest loop of a long run. */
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

  /**
   * Interprets one lap. It follows the guards down the tree as far as they match, and takes the
   * exit there. The result is as for {@link Laps#run}, but sizes may be wide.
   */
  @Nullable Closure lap(LapTree tree, Closure entered, State state, Burst burst) {
    Path path = tree.root;
    if (path == null) {
      planRootIfHot(tree, entered);
      return null;
    }
    Closure[] stack = state.cells();
    int depth = state.depth();
    int available = depth - state.floor();
    stack[depth + Cells.ENTERED] = entered;
    stack[depth + Cells.NONE] = Closure.NONE;
    int room = burst.room - burst.steps;
    boolean isRepresentative = true;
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
        // The slice would end inside that branch. A lap that is shortened for this reason must not
        // count as evidence of where laps usually end.
        isRepresentative = false;
        break;
      }
      path = branch;
    }
    Exit exit = path.plan.exit();
    if (exit == null || exit.steps > room) {
      return null;
    }
    int peakChecks = burst.peakChecks;
    Closure next = exit.takeNarrow(stack, depth, stack, depth, burst);
    boolean isNarrow = next != null;
    if (next == null && (next = exit.take(stack, depth, state.meter())) == null) {
      return null;
    }
    state.moveTo(depth + exit.depthChange);
    if (isRepresentative) {
      path.peakChecks += burst.peakChecks - peakChecks;
      count(tree, path, isNarrow && exit.steps > 0, burst);
    }
    if (path.item != null) {
      path.item.visit();
    }
    if (path.untilReview <= 0) {
      review(tree, path, next, state);
    }
    if (tree.shape.isMark) {
      state.output().write(entered.term(), depth);
    }
    return exit.steps > 0 ? next : null;
  }

  /**
   * Adds a lap to the profile of its path, and to its tree's debt if generated code could have
   * taken it. A sampled lap stands for many that generated code took. It is a debt only if it ended
   * on a path that has no generated code.
   */
  private void count(LapTree tree, Path path, boolean isGeneratable, Burst burst) {
    path.seen++;
    if (tree.generated != null && isGeneratable && burst.steps > burst.room - tuning.sampled) {
      int weight = 1 + sampleWeight / tuning.discount;
      path.laps += sampleWeight;
      path.untilReview -= weight;
      tree.debt += path.isTranslated ? 0 : weight;
    } else {
      path.laps++;
      path.untilReview--;
      tree.debt += isGeneratable ? 1 : 0;
    }
    if (tree.debt >= tree.price && !tree.isDue) {
      tree.isDue = true;
      due.add(tree);
    }
  }

  private void planRootIfHot(LapTree tree, Closure entered) {
    if (tree != unplanned && ++tree.entries >= policy.hotEntries()) {
      tree.root = newPath(planner.plan(null, (Block) entered.code()));
    }
  }

  private Path newPath(Plan plan) {
    return new Path(plan, itemOf(plan), policy.hotExits());
  }

  private Ledger.@Nullable Item itemOf(Plan plan) {
    Ledger ledger = plans.ledger;
    return ledger == null || plan.exit() == null ? null : ledger.item(plan.exit().nodes);
  }

  private Path cut(Path path, int available) {
    if (path.cuts == null) {
      path.cuts = new Path[path.plan.pops()];
    }
    Path cut = path.cuts[available];
    if (cut == null) {
      cut = newPath(planner.cut(path.plan, available));
      cut.isComplete = true;
      path.cuts[available] = cut;
    }
    return cut;
  }

  /**
   * Reviews a path at which many laps have ended. If the same shape came next at this review and at
   * the last one, and the two were close together, the path gets a branch for that shape.
   */
  private void review(LapTree tree, Path path, Closure head, State state) {
    Plan plan = path.plan;
    var next = (Block) (plan.guardsStack() ? state.top() : head).code();
    CodeShape shape = plans.shapes.of(next);
    long now = state.meter().work();
    int key = plan.keyOf(next);
    boolean isStable = path.lastKey == key && now - path.reviewedAt <= policy.patience();
    path.lastKey = key;
    path.reviewedAt = now;
    path.nextShape = plans.shapes.of(head.code()).number;
    path.untilReview = policy.hotExits();
    if (!isStable || !grows || tree.isFrozen || path.isComplete || shape.shared || key == 0) {
      return;
    } else if (plan.steps() >= tuning.longestLap) {
      path.isComplete = true;
    } else if (!plan.hasSubject()) {
      // The plan stopped before code that was shared when it was made. That code is no longer
      // shared, so a new plan can run on through it.
      assert path.firstBranch == null;
      path.plan = planner.plan(plan.parent(), plan.code());
      path.cuts = null;
      path.item = itemOf(path.plan);
      path.isTranslated = false;
      path.isComplete = path.plan.steps() == plan.steps();
    } else if (path.branch(key) == null) {
      addBranch(path, newPath(planner.plan(plan, next)));
    }
  }

  private void addBranch(Path path, Path branch) {
    List<Path> branches = path.branches();
    if (branch.plan.exit() != null) {
      // Most of the laps that have ended here would have gone this way.
      branch.laps = path.laps - path.laps / LEFT_TO_PARENT;
      path.laps /= LEFT_TO_PARENT;
      branches.add(branch);
      path.setBranches(branches);
    }
    path.isComplete = branch.plan.exit() == null || branches.size() == tuning.mostBranches;
  }
}
