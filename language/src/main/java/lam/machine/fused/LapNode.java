package lam.machine.fused;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import com.oracle.truffle.api.nodes.Node;
import java.lang.invoke.VarHandle;
import java.util.ArrayList;
import java.util.Objects;
import lam.machine.Burst;
import lam.machine.Closure;
import org.jspecify.annotations.Nullable;

/**
 * A path for Graal. It runs the same guards and the same exit as the {@link Forest} does, but they
 * are constants here, so partial evaluation unrolls them and turns the cells into registers.
 */
final class LapNode extends Node {
  private final Path path;

  /** Null where laps seldom end. Those are left to the interpreter, and cost no code. */
  private final @Nullable Exit exit;

  private final int popsBefore;
  private final int pops;
  private final int subject;
  private final boolean asks;
  private final double likelihood;

  /** The most that a lap from here pops, and the most cells that it uses above the stack. */
  private final int below;

  private final int above;

  @Children private final LapNode[] branches;

  /** The recursion is no deeper than a lap is long. */
  LapNode(Path path, int popsBefore, double likelihood) {
    this.path = path;
    this.popsBefore = popsBefore;
    this.likelihood = likelihood;
    Exit whole = Objects.requireNonNull(path.exit);
    exit = path.ends && whole.steps > 0 ? whole : null;
    pops = path.pops;
    subject = path.subject;
    asks = path.asks;
    var nodes = new ArrayList<LapNode>();
    long remaining = path.visits + 1;
    int deepest = pops;
    int highest = whole.cells;
    for (Path branch : path.branches()) {
      var node = new LapNode(branch, pops, Math.clamp(1.0 * branch.visits / remaining, .01, .99));
      if (Math.max(deepest, node.below) + Math.max(highest, node.above) <= Region.MAX_CELLS) {
        deepest = Math.max(deepest, node.below);
        highest = Math.max(highest, node.above);
        remaining -= branch.visits;
        nodes.add(node);
      }
    }
    below = deepest;
    above = highest;
    branches = nodes.toArray(new LapNode[0]);
  }

  Path path() {
    return path;
  }

  /** Runs the tree that starts here. Gives the closure entered last, or null if it gave up. */
  @Nullable Closure start(
      Closure closure, Closure[] stack, Burst burst, Region.Registers registers) {
    keepBelow();
    if (Exit.rarely(registers.depth - registers.floor < pops)) {
      return null;
    }
    var cells = new Closure[below + above];
    cells[below + Symbolic.START] = closure;
    cells[below + Symbolic.NONE] = Closure.NONE;
    return execute(closure, cells, below, stack, burst, registers);
  }

  @ExplodeLoop(kind = ExplodeLoop.LoopExplosionKind.FULL_UNROLL_UNTIL_RETURN)
  private @Nullable Closure execute(
      Closure closure,
      Closure[] cells,
      int base,
      Closure[] stack,
      Burst burst,
      Region.Registers registers) {
    int depth = registers.depth;
    for (int i = popsBefore + 1; i <= pops; i++) {
      cells[base - i] = stack[depth - i];
    }
    path.unpack(closure, cells, base);
    Closure head = cells[base + subject];
    for (LapNode branch : branches) {
      if (CompilerDirectives.injectBranchProbability(
              branch.likelihood, Path.key(head.code(), asks) == branch.path.shape)
          && (branch.pops == pops || !Exit.rarely(depth - registers.floor < branch.pops))) {
        keepBelow();
        return branch.execute(head, cells, base, stack, burst, registers);
      }
    }
    if (exit == null) {
      return null;
    }
    keepBelow();
    Closure entered = exit.takeNarrow(cells, base, stack, registers.depth, burst);
    if (entered != null) {
      registers.depth += exit.depthChange;
    }
    return entered;
  }

  /**
   * All paths load the same fields, and do similar sums with them. Graal would do each of those
   * once, at the top of the region, for every path whether it runs or not. So the registers are in
   * memory, and a fence makes each path load them anew. On x86 it is no instruction.
   */
  private static void keepBelow() {
    VarHandle.acquireFence();
  }
}
