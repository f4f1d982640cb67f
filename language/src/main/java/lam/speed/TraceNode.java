package lam.speed;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import com.oracle.truffle.api.nodes.ExplodeLoop.LoopExplosionKind;
import com.oracle.truffle.api.nodes.Node;
import java.lang.invoke.VarHandle;
import java.util.ArrayList;
import java.util.List;
import lam.machine.Closure;
import lam.machine.Store;
import lam.nodes.Block;
import lam.nodes.TransitionNode;
import org.jspecify.annotations.Nullable;

/**
 * A block in a compiled trace, with an inline cache on the code that its head variable enters.
 *
 * <p>A trace applies the ordinary nodes to a store of its own, and a meter that starts at 0.
 * Partial evaluation turns those into registers, so a push cancels against its pop, and a closure
 * that dies within the trace is never made. The real machine changes only when the trace is left. A
 * trace that would pass a limit can therefore just give up, and the interpreter finds the exact
 * state.
 */
final class TraceNode extends Node {
  /** The trace's own stack has room for this many closures above and below where it starts. */
  private static final int WINDOW = 60;

  private final Block block;
  private final int entries;
  private final int slotCount;
  private final double likelihood;

  /** How many closures of the real stack were needed before this block, and with it. */
  private final int takenBefore;

  private final int taken;

  /** The stack's depth after this block, relative to the start of the trace. */
  private final int depthChange;

  /** The transitions from the start of the trace to the end of this block, packed. */
  private final long counts;

  private final boolean fits;

  // Not children: they belong to their block, and many traces share them.
  @CompilationFinal(dimensions = 1)
  private final TransitionNode[] nodes;

  /** The nodes after which the size may be at a peak: the last of each run of pushes. */
  @CompilationFinal(dimensions = 1)
  private final boolean[] peaks;

  @Children private final TraceNode[] successors;

  /** The recursion is as deep as a trace is long, which the planner bounds. */
  TraceNode(Path path, @Nullable TraceNode parent, double likelihood) {
    this.likelihood = likelihood;
    block = path.block;
    entries = block.freeIndices().length;
    slotCount = block.slotCount();
    List<TransitionNode> list = block.nodes();
    nodes = list.toArray(TransitionNode[]::new);
    peaks = new boolean[nodes.length];
    takenBefore = parent == null ? 0 : parent.taken;
    int depth = parent == null ? 0 : parent.depthChange;
    int lowest = -takenBefore;
    int highest = 0;

    for (int i = 0; i < nodes.length; i++) {
      boolean push = nodes[i].kind().isSearch();
      peaks[i] = push && !nodes[i + 1].kind().isSearch();
      depth += push ? 1 : nodes[i].kind().isBeta() ? -1 : 0;
      lowest = Math.min(lowest, depth);
      highest = Math.max(highest, depth);
    }
    taken = -lowest;
    depthChange = depth;
    counts = nodes[0].countsToEnd() + (parent == null ? 0 : parent.counts);
    fits = taken <= WINDOW && highest <= WINDOW;
    var children = new ArrayList<TraceNode>();
    int remaining = path.visits + 1;
    for (Path child : path.children) {
      var successor =
          new TraceNode(child, this, Math.clamp(1.0 * child.visits / remaining, .01, .99));
      if (successor.fits) {
        children.add(successor);
        remaining -= child.visits;
      }
    }
    successors = children.toArray(TraceNode[]::new);
  }

  Block block() {
    return block;
  }

  boolean fits() {
    return fits;
  }

  /** Runs the trace that starts here. Gives the closure entered last, or null if it gave up. */
  @Nullable Closure start(Lap lap, Closure closure) {
    keepLoadsBelow();
    int depth = lap.real.depth();
    if (rarely(depth < taken)) {
      return null;
    }
    var store = new Store(Store.newSlots(1), new Closure[2 * WINDOW], WINDOW);
    store.enter(closure);
    return execute(lap, store, depth);
  }

  @ExplodeLoop(kind = LoopExplosionKind.FULL_UNROLL_UNTIL_RETURN)
  private @Nullable Closure execute(Lap lap, Store store, int depth) {
    for (int i = takenBefore + 1; i <= taken; i++) {
      store.stack()[WINDOW - i] = lap.stack[depth - i];
    }
    store.unpack(entries, slotCount);
    for (int i = 0; i < nodes.length; i++) {
      nodes[i].apply(store, lap.meter);
      lap.meter.tick();
      if (peaks[i]) {
        lap.meter.notePeak();
      }
    }
    Closure next = store.entered();
    for (TraceNode successor : successors) {
      if (CompilerDirectives.injectBranchProbability(
              successor.likelihood, next.code() == successor.block)
          && (successor.taken == taken || !rarely(depth < successor.taken))) {
        return successor.execute(lap, store, depth);
      }
    }
    return leave(lap, store, depth) ? next : null;
  }

  @ExplodeLoop
  private boolean leave(Lap lap, Store store, int depth) {
    if (lap.measuring && rarely(lap.meter.peak > lap.headroom)) {
      return false;
    }
    lap.counts = counts;
    lap.real.setDepth(depth + depthChange);
    for (int i = -taken; i < Math.max(0, depthChange); i++) {
      lap.stack[depth + i] = store.stack()[WINDOW + i];
    }
    return true;
  }

  /**
   * All traces load the depth and the closure's entries, and do similar sums. Graal would do each
   * of those once, at the top of the region, for every trace whether it runs or not. A fence
   * prevents that, and on x86 it is no instruction.
   */
  private static void keepLoadsBelow() {
    VarHandle.acquireFence();
  }

  static boolean rarely(boolean condition) {
    return CompilerDirectives.injectBranchProbability(
        CompilerDirectives.SLOWPATH_PROBABILITY, condition);
  }
}
