package lam.machine.heap.trace;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import lam.cost.CellView;
import lam.machine.Machine;
import lam.machine.heap.Cell;
import lam.machine.heap.LazyMachine;
import lam.machine.heap.Trace;
import lam.machine.nodes.Block;
import lam.machine.nodes.PauseNode;
import lam.machine.nodes.TransitionNode;
import lam.machine.nodes.UpdNode;
import org.jspecify.annotations.Nullable;

/**
 * Runs the machine for call by need with a tracing compiler. Code without a {@link Trace} runs one
 * transition at a time, and its paths are counted in trees of {@link Turn}s. The trees that have
 * taken the most transitions are compiled. A trace changes no figure, and no state at which a slice
 * or a limit stops.
 */
public final class Tracer {
  /** A tree stops growing at this many turns, several times as many as can be compiled. */
  private static final int MAX_TURNS = 500;

  /** Where more turns than this follow, guards would cost more than leaving the trace does. */
  private static final int MAX_BRANCHES = 4;

  /** A path stops growing at this many transitions. Its last block may be longer. */
  private static final int USUAL_LENGTH = 120;

  /** A tree is compiled once this many transitions have been counted in it. */
  private static final long FIRST_PRICE = 2500;

  private static final long EAGER_PRICE = 30;

  /** A turn is compiled if it has one part in this many of its tree's visits. */
  private static final int SHARE = 16;

  /** Fewer visits than this do not show that runs always take a turn. */
  private static final int CERTAIN_VISITS = 6;

  /** The bulk of a trace, which keeps its method under the 8,000 bytes that any JVM compiles. */
  private static final int MOST_BULK = 330;

  /** The bulk of a turn's guard and exit, beside one unit for each node and each entry. */
  private static final int TURN_BULK = 6;

  /** With two jobs under way the compiler is never idle, and no tree waits until it is stale. */
  private static final int UNDER_WAY = 2;

  /** The compiler is asked for its results after this many transitions have been counted. */
  private static final int POLL_STEPS = 2048;

  /** Counting paths doubles the cost of a transition, so it then rests for this many. */
  private static final long REST_STEPS = 6L * POLL_STEPS;

  /**
   * While trees wait for the compiler, more counts are of little use, so it rests this much longer.
   */
  private static final int BACKLOG_REST = 3;

  /**
   * Traces count nothing for the profile. So whenever the run has grown by one part in {@link
   * #SAMPLE_DIVISOR}, this many transitions are made singly, and stale traces get replaced.
   */
  private static final int SAMPLE_STEPS = 4000;

  private static final int SAMPLE_DIVISOR = 24;

  /** The paths from one piece of code. */
  private static final class Tree {
    final Block code;
    final Turn root = new Turn(null, false, null, 0, 0);

    /** The transitions and the bulk of the block. No trace may enter one whose length is 0. */
    final int length;

    final int bulk;
    int turns;
    long debt;
    long price;
    boolean isDue;
    boolean isBusy;

    /** The turns of the latest trace, and whether it takes each for certain. */
    Map<Turn, Boolean> compiled = Map.of();

    Tree(Block code, long price) {
      this.code = code;
      this.price = price;
      List<TransitionNode> nodes = code.nodes();
      int entries = code.freeIndices().length;
      boolean fits =
          code.slotCount() <= Trace.MAX_ENTRIES
              && 2 * nodes.size() < Trace.MAX_STEPS - USUAL_LENGTH;
      for (TransitionNode node : nodes) {
        Block made = node.made();
        entries += made == null ? 0 : made.freeIndices().length;
      }
      bulk = TURN_BULK + nodes.size() + entries;
      length =
          fits && bulk <= MOST_BULK && !(nodes.getFirst() instanceof PauseNode) ? nodes.size() : 0;
    }

    /** Whether the latest trace has all these turns, and is certain of none that is in doubt. */
    boolean covers(Map<Turn, Boolean> turns) {
      for (Map.Entry<Turn, Boolean> turn : turns.entrySet()) {
        Boolean wasCertain = compiled.get(turn.getKey());
        if (wasCertain == null || (wasCertain && !turn.getValue())) {
          return false;
        }
      }
      return true;
    }
  }

  private record Job(Tree tree, Supplier<@Nullable Trace> result) {}

  private final LazyMachine machine;
  private final TraceCompiler compiler;
  private final boolean isEager;

  /** The trees and their traces, by the number that their code has as its shape. */
  private Tree[] trees = new Tree[1];

  private int treeCount;

  private @Nullable Trace[] traces = new Trace[1];
  private final List<Tree> due = new ArrayList<>();
  private final List<Job> jobs = new ArrayList<>();

  /** The tree that the run is in, and its latest turn there. */
  private @Nullable Tree tree;

  private @Nullable Turn turn;
  private long restUntil;
  private long sampleUntil;
  private long nextSample;
  private long nextPoll;
  private int sincePoll;

  /**
   * @param isEager whether to compile nearly at once, so that tests can see traces on small terms
   * @param start the transitions after which the run is otherwise first profiled
   */
  public Tracer(LazyMachine machine, TraceCompiler compiler, boolean isEager, long start) {
    restUntil = isEager ? 0 : start;
    this.machine = machine;
    this.compiler = compiler;
    this.isEager = isEager;
  }

  /** Makes the transitions that the machine has room for, while its status is RUNNING. */
  public void advance() {
    turn = null;
    if (machine.work() >= nextPoll) {
      poll();
    }
    if (machine.work() >= nextSample) {
      sampleUntil = machine.work() + (isEager ? 0 : SAMPLE_STEPS);
      nextSample = sampleUntil + sampleUntil / SAMPLE_DIVISOR;
    }

    while (true) {
      if (machine.work() < restUntil) {
        turn = null;
      }
      machine.runSingly(traces, restUntil);
      Cell target = machine.allowedTarget();
      if (target != null) {
        if (machine.work() < restUntil ? !runsTraces(target) : beforeSub(target)) {
          machine.sub();
        }
      } else if (machine.hasRoom() && machine.status() == Machine.Status.RUNNING) {
        if (turn != null && machine.node() instanceof UpdNode node) {
          beforeUpdate(turn, node);
        }
        machine.step();
      } else {
        return;
      }
    }
  }

  private boolean runsTraces(Cell cell) {
    turn = null;
    return traces[cell.code().shape()] != null && machine.runTraces(traces);
  }

  /** Counts a sub, and tells whether it is still to be made, which it is unless a trace has run. */
  private boolean beforeSub(Cell cell) {
    Block code = cell.code();
    boolean marks = cell.isSharedThunk();
    Turn next = turn == null ? null : turn.entering(code, marks);
    Tree entered = next == null ? treeOf(cell) : null;
    if (entered != null && turn != null && mayGrow(turn)) {
      next = grow(turn, new Turn(code, marks, null, turn.length + entered.length, entered.bulk));
    } else if (entered != null) {
      if (machine.work() >= sampleUntil && runsTraces(cell)) {
        return false;
      }
      tree = entered;
      entered.root.visits++;
      next = entered.root.entering(code, marks);
      next =
          next != null
              ? next
              : grow(entered.root, new Turn(code, marks, null, entered.length, entered.bulk));
    }
    if (next != null) {
      charge(trees[code.shape()].length);
      next.visits++;
    }
    turn = next;
    return true;
  }

  private void beforeUpdate(Turn last, TransitionNode node) {
    turn = last.updating(node);
    if (turn == null && mayGrow(last)) {
      turn =
          grow(
              last,
              new Turn(
                  null, false, node, last.length + 1, 2 * TURN_BULK + node.environment().length));
    }
    if (turn != null) {
      turn.visits++;
    }
  }

  private boolean mayGrow(Turn last) {
    return (isEager || last.visits >= Turn.GROW_AFTER)
        && last.length < USUAL_LENGTH
        && last.branches() < MAX_BRANCHES
        && Objects.requireNonNull(tree).turns < MAX_TURNS;
  }

  private Turn grow(Turn parent, Turn child) {
    Objects.requireNonNull(tree).turns++;
    parent.add(child);
    return child;
  }

  /** The tree of a cell's code, or null if no trace may enter the cell. */
  private @Nullable Tree treeOf(Cell cell) {
    Block code = cell.code();
    if (code.shape() == 0) {
      // An application that is a value is a free name with its arguments.
      boolean isStuck = code.isApplication() && cell.content() == CellView.Content.VALUE;
      if (isStuck || code.isPassedThrough()) {
        return null;
      }
      code.setShape(++treeCount);
      if (treeCount == trees.length) {
        trees = Arrays.copyOf(trees, 2 * treeCount);
        traces = Arrays.copyOf(traces, 2 * treeCount);
      }
      trees[treeCount] = new Tree(code, isEager ? EAGER_PRICE : FIRST_PRICE);
    }
    Tree known = trees[code.shape()];
    return known.length == 0 ? null : known;
  }

  private void charge(int transitions) {
    Tree current = Objects.requireNonNull(tree);
    current.debt += transitions;
    if (current.debt >= current.price && !current.isDue) {
      current.isDue = true;
      due.add(current);
    }
    sincePoll += transitions;
    if (sincePoll >= POLL_STEPS || (isEager && !due.isEmpty())) {
      poll();
      sincePoll = 0;
      restUntil =
          isEager || machine.work() < sampleUntil
              ? 0
              : machine.work() + (due.isEmpty() ? 1 : BACKLOG_REST) * REST_STEPS;
    }
  }

  /** Installs the traces that are ready, and submits the trees with the largest debts. */
  private void poll() {
    nextPoll = isEager ? 0 : machine.work() + POLL_STEPS;
    for (int i = jobs.size() - 1; i >= 0; i--) {
      Trace trace = jobs.get(i).result.get();
      if (trace != null) {
        Tree done = jobs.remove(i).tree;
        traces[done.code.shape()] = trace;
        done.debt = 0;
        done.isDue = false;
      }
    }
    while (jobs.size() < UNDER_WAY && !due.isEmpty()) {
      Tree most = due.getFirst();
      for (Tree other : due) {
        most = other.debt > most.debt ? other : most;
      }
      due.remove(most);
      submit(most);
    }
  }

  /** The price doubles each time, so that compiling cannot take a constant share of the run. */
  private void submit(Tree hot) {
    var taken = new HashMap<Turn, Boolean>();
    Turn part = hot.root.hotPart(hot.root.visits / SHARE, CERTAIN_VISITS, MOST_BULK, taken);
    hot.price *= 2;
    // A tree that comes up again, and keeps no other waiting, is one of the few that the run is in.
    boolean isBusy = !hot.compiled.isEmpty() && due.isEmpty();
    if (hot.covers(taken) && (hot.isBusy || !isBusy)) {
      hot.debt = 0;
      hot.isDue = false;
    } else {
      hot.compiled = taken;
      hot.isBusy = isBusy;
      jobs.add(new Job(hot, compiler.compile(part, isBusy)));
    }
  }
}
