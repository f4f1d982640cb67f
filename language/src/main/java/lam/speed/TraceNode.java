package lam.speed;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import com.oracle.truffle.api.nodes.ExplodeLoop.LoopExplosionKind;
import com.oracle.truffle.api.nodes.Node;
import java.util.ArrayList;
import java.util.List;
import lam.machine.Closure;
import lam.machine.LongMeter;
import lam.machine.Store;
import lam.nodes.Block;
import lam.nodes.TransitionNode;
import org.jspecify.annotations.Nullable;

/**
 * A block in a compiled trace, with an inline cache on the code that its head variable enters.
 *
 * <p>A trace applies the ordinary nodes to a store and a meter of its own. Partial evaluation turns
 * those into registers, so a push cancels against its pop, and a closure that dies within the trace
 * is never made. The real machine changes only when the trace is left. A trace that would pass a
 * limit can therefore just give up, and the interpreter finds the exact state.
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
    long packed = parent == null ? 0 : parent.counts;
    for (int i = 0; i < nodes.length; i++) {
      boolean push = nodes[i].kind().isSearch();
      peaks[i] = push && !nodes[i + 1].kind().isSearch();
      depth += push ? 1 : nodes[i].kind().isBeta() ? -1 : 0;
      lowest = Math.min(lowest, depth);
      highest = Math.max(highest, depth);
      packed += nodes[i].packedCount();
    }
    taken = -lowest;
    depthChange = depth;
    counts = packed;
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
  @Nullable Closure start(Registers registers, Closure closure, boolean measuring) {
    int depth = registers.store.depth();
    if (CompilerDirectives.injectBranchProbability(
        CompilerDirectives.SLOWPATH_PROBABILITY, depth < taken)) {
      return null;
    }
    var store = new Store(Store.newSlots(1), new Closure[2 * WINDOW], WINDOW);
    var meter = new LongMeter(measuring);
    meter.copy(registers.meter);
    store.enter(closure);
    return execute(registers, store, meter, measuring);
  }

  @ExplodeLoop(kind = LoopExplosionKind.FULL_UNROLL_UNTIL_RETURN)
  private @Nullable Closure execute(
      Registers registers, Store store, LongMeter meter, boolean measuring) {
    int depth = registers.store.depth();
    Closure[] stack = CompilerDirectives.castExact(registers.store.stack(), Closure[].class);
    for (int i = takenBefore + 1; i <= taken; i++) {
      store.stack()[WINDOW - i] = stack[depth - i];
    }
    store.unpack(entries, slotCount);
    for (int i = 0; i < nodes.length; i++) {
      nodes[i].apply(store, meter);
      meter.tick();
      if (peaks[i]) {
        meter.notePeak();
      }
    }
    Closure next = store.entered();
    for (TraceNode successor : successors) {
      if (CompilerDirectives.injectBranchProbability(
              successor.likelihood, next.code() == successor.block)
          && (successor.taken == taken
              || CompilerDirectives.injectBranchProbability(
                  CompilerDirectives.FASTPATH_PROBABILITY, depth >= successor.taken))) {
        return successor.execute(registers, store, meter, measuring);
      }
    }
    return leave(registers, store, meter, measuring) ? next : null;
  }

  @ExplodeLoop
  private boolean leave(Registers registers, Store store, LongMeter meter, boolean measuring) {
    long total = registers.counts + counts;
    if (CompilerDirectives.injectBranchProbability(
            CompilerDirectives.SLOWPATH_PROBABILITY, total >= registers.countsLimit)
        || (measuring
            && CompilerDirectives.injectBranchProbability(
                CompilerDirectives.SLOWPATH_PROBABILITY, meter.peak > registers.sizeLimit))) {
      return false;
    }
    registers.counts = total;
    if (measuring) {
      registers.meter.copy(meter);
    }
    int depth = registers.store.depth();
    Closure[] stack = CompilerDirectives.castExact(registers.store.stack(), Closure[].class);
    registers.store.setDepth(depth + depthChange);
    for (int i = -taken; i < Math.max(0, depthChange); i++) {
      stack[depth + i] = store.stack()[WINDOW + i];
    }
    return true;
  }
}
