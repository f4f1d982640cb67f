package lam.machine.graal;

import com.oracle.truffle.api.CallTarget;
import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import com.oracle.truffle.api.nodes.LoopNode;
import com.oracle.truffle.api.nodes.RootNode;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import lam.machine.Burst;
import lam.machine.Closure;
import lam.machine.Effect;
import lam.machine.Laps;
import lam.machine.State;
import lam.machine.fused.HotPath;
import lam.machine.nodes.Block;
import lam.term.Span;
import org.jspecify.annotations.Nullable;

/**
 * Graal's unit of compilation: some trees of laps, and a dispatch loop that jumps from one to the
 * next.
 */
final class Region extends RootNode {
  /**
   * The loop count that each call reports, so that Truffle compiles the region without running it.
   */
  private static final int REPORTED_ITERATIONS = 1 << 20;

  /**
   * The machine's state while a region runs. It is the one argument of every call, so that the
   * runtime never sees an argument change its class.
   */
  static final class Registers {
    private final Object[] arguments = {this};

    /** Null in a call that only asks whether the region is compiled. */
    private @Nullable State state;

    private Closure closure = Closure.NONE;
    private Burst burst = new Burst();
    int floor;
    int depth;

    /** The transitions that regions have made. */
    long work;
  }

  /** The share of laps that Graal is told leave the region. */
  private static final double LEAVES = .001;

  @Children private final LapNode[] trees;
  private final int longest;

  /**
   * For each tree, the probability that a jump chooses it, given that no earlier tree was chosen.
   */
  @CompilationFinal(dimensions = 1)
  private final double[] likelihoods;

  private volatile @Nullable CallTarget target;

  /** {@code roots} has the most visited first. */
  Region(List<HotPath> roots) {
    super(null);
    trees = new LapNode[roots.size()];
    likelihoods = new double[trees.length];
    double remaining = 1;
    int steps = 0;
    for (int i = trees.length - 1; i >= 0; i--) {
      HotPath root = roots.get(i);
      trees[i] = new LapNode(root, 0, 1);
      remaining += root.visits();
      likelihoods[i] = root.visits() / remaining;
      for (HotPath path : root.all()) {
        steps = Math.max(steps, path.plan().steps());
      }
    }
    longest = steps;
  }

  /** For each tree, some code of the shape at which that tree starts. */
  List<Block> starts() {
    return Arrays.stream(trees).map(tree -> tree.plan.code()).toList();
  }

  /** Starts Truffle's runtime if need be, which takes a while, and asks it to compile. */
  void submit() {
    CallTarget made = getCallTarget();
    made.call(new Registers());
    target = made;
  }

  /**
   * Calls the region without a state, which brings its compilation nearer, and tells whether it is
   * compiled.
   */
  boolean isCompiled() {
    CallTarget submitted = target;
    return submitted != null && (Boolean) submitted.call(new Registers());
  }

  Laps laps(Registers registers) {
    CallTarget compiled = getCallTarget();
    return new Laps() {
      @Override
      public @Nullable Closure run(Closure entered, State state, Burst burst) {
        int before = burst.steps;
        registers.closure = entered;
        registers.state = state;
        registers.burst = burst;
        // The overload without a location would look one up for the thread, at each call.
        compiled.call(null, registers.arguments);
        registers.work += burst.steps - before;
        Closure last = registers.closure;
        registers.closure = Closure.NONE;
        return burst.steps == before ? null : last;
      }
    };
  }

  /** Does nothing until it is compiled: the forest's loop is much faster than these nodes. */
  @Override
  public Object execute(VirtualFrame frame) {
    if (CompilerDirectives.hasNextTier()) {
      LoopNode.reportLoopCount(this, REPORTED_ITERATIONS);
      return false;
    }
    var registers = (Registers) frame.getArguments()[0];
    if (registers.state != null) {
      loop(registers, registers.state);
    }
    return true;
  }

  private void loop(Registers registers, State state) {
    Closure[] stack = CompilerDirectives.castExact(state.cells(), Closure[].class);
    Burst burst = registers.burst;
    registers.floor = state.floor();
    registers.depth = state.depth();
    int lastStart = burst.room - longest;
    int ceiling = state.ceiling();
    Closure closure = registers.closure;
    // A counted loop tells Graal that the loop is short, and so needs no safepoint.
    for (int laps = 0; laps < Burst.MAX_STEPS; laps++) {
      if (Effect.rarely(burst.steps > lastStart || registers.depth > ceiling || burst.isSunk())) {
        break;
      }
      Closure next = jump(closure, stack, burst, registers);
      if (CompilerDirectives.injectBranchProbability(LEAVES, next == null)) {
        break;
      }
      closure = Objects.requireNonNull(next);
    }

    registers.closure = closure;
    state.moveTo(registers.depth);
  }

  /** Graal folds the tests into one jump table. */
  @ExplodeLoop(kind = ExplodeLoop.LoopExplosionKind.FULL_UNROLL_UNTIL_RETURN)
  private @Nullable Closure jump(
      Closure closure, Closure[] stack, Burst burst, Registers registers) {
    int shape = closure.code().shape();
    for (int i = 0; i < trees.length; i++) {
      if (CompilerDirectives.injectBranchProbability(
          likelihoods[i], shape == trees[i].plan.key())) {
        return trees[i].start(closure, stack, burst, registers);
      }
    }
    return null;
  }

  @Override
  public boolean isInternal() {
    return true;
  }

  @Override
  protected boolean isInstrumentable() {
    return false;
  }

  @Override
  public String getName() {
    Span span = trees[0].plan.code().span();
    String place = span == null ? "" : span.definition() != null ? span.definition() : "" + span;
    return trees.length + " trees around " + place;
  }

  @Override
  public String toString() {
    return getName();
  }
}
