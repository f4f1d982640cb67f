package lam.machine.graal;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import com.oracle.truffle.api.nodes.Node;
import java.lang.invoke.VarHandle;
import java.util.ArrayList;
import java.util.Objects;
import lam.machine.Burst;
import lam.machine.Closure;
import lam.machine.Effect;
import lam.machine.fused.HotPath;
import lam.machine.fused.Ledger;
import lam.machine.plan.Cells;
import lam.machine.plan.Exit;
import lam.machine.plan.Plan;
import org.jspecify.annotations.Nullable;

/**
 * A path as a Truffle node. It runs the same guards and the same exit as the {@link Forest} does.
 * Here they are compile-time constants, so partial evaluation unrolls them, and escape analysis
 * turns the cells into registers.
 */
final class LapNode extends Node {
  /** Graal's escape analysis replaces an array by registers only up to this length. */
  private static final int MAX_CELLS = 128;

  /** No branch is declared rarer than this, lest Graal treat it as dead or as a slow path. */
  private static final double RAREST = .01;

  final Plan plan;
  private final @Nullable Exit exit;
  private final Ledger.@Nullable Item item;
  private final int popsBefore;
  private final double likelihood;

  /** The most closures that a lap from here pops. */
  private final int below;

  /** The most cells that a lap from here uses above the stack. */
  private final int above;

  @Children private final LapNode[] branches;

  /** The recursion is no deeper than a lap is long. */
  LapNode(HotPath path, int popsBefore, double likelihood) {
    this.popsBefore = popsBefore;
    this.likelihood = likelihood;
    plan = path.plan();
    exit = path.exit();
    item = path.item();
    var nodes = new ArrayList<LapNode>();
    long remaining = path.visits() + 1;
    int deepest = plan.pops();
    int highest = Objects.requireNonNull(plan.exit()).cells;
    for (HotPath branch : path.branches()) {
      double share = Math.clamp(1.0 * branch.visits() / remaining, RAREST, 1 - RAREST);
      var node = new LapNode(branch, plan.pops(), share);
      if (Math.max(deepest, node.below) + Math.max(highest, node.above) <= MAX_CELLS) {
        deepest = Math.max(deepest, node.below);
        highest = Math.max(highest, node.above);
        remaining -= branch.visits();
        nodes.add(node);
      }
    }
    below = deepest;
    above = highest;
    branches = nodes.toArray(new LapNode[0]);
  }

  static boolean fits(Plan root) {
    return root.exit() != null && root.pops() + root.exit().cells <= MAX_CELLS;
  }

  /** Runs the tree that starts here. Gives the closure entered last, or null if it gave up. */
  @Nullable Closure start(
      Closure closure, Closure[] stack, Burst burst, Region.Registers registers) {
    preventHoisting();
    if (Effect.rarely(registers.depth - registers.floor < plan.pops())) {
      return null;
    }
    var cells = new Closure[below + above];
    cells[below + Cells.ENTERED] = closure;
    cells[below + Cells.NONE] = Closure.NONE;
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
    int pops = plan.pops();
    for (int i = popsBefore + 1; i <= pops; i++) {
      cells[base - i] = stack[depth - i];
    }
    plan.unpack(closure, cells, base);
    Closure head = cells[base + plan.subject()];
    for (LapNode branch : branches) {
      if (CompilerDirectives.injectBranchProbability(
              branch.likelihood, plan.keyOf(head.code()) == branch.plan.key())
          && (branch.plan.pops() == pops
              || !Effect.rarely(depth - registers.floor < branch.plan.pops()))) {
        preventHoisting();
        return branch.execute(head, cells, base, stack, burst, registers);
      }
    }
    if (exit == null) {
      return null;
    }
    preventHoisting();
    Closure entered = exit.takeNarrow(cells, base, stack, registers.depth, burst);
    if (entered != null) {
      registers.depth += exit.depthChange;
      if (item != null) {
        item.visit();
      }
    }
    return entered;
  }

  /**
   * Stops Graal from hoisting loads above this point. All paths load the same fields and do similar
   * sums, so Graal would compute all of those at the top of the region, even for paths that do not
   * run. A fence makes each path load the registers anew from memory. On x86 it costs no
   * instruction.
   */
  private static void preventHoisting() {
    VarHandle.acquireFence();
  }
}
