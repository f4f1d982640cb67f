package lam.machine.plan;

import lam.cost.Measure;
import lam.machine.nodes.Block;
import org.jspecify.annotations.Nullable;

/**
 * Plans the stretches of laps by symbolic execution. A plan does not keep its symbolic state, which
 * would be large. To extend a lap, the planner runs it again from its start.
 */
public final class Planner {
  /** The most transitions of one lap. It bounds all recursion over laps and their symbols. */
  public static final int MAX_STEPS = 1024;

  private static final int ANY = Integer.MAX_VALUE;

  private final Shapes shapes;
  private final Measure measure;
  private final int longest;

  /** A lap goes on into known code until it has {@code longest} transitions. */
  public Planner(Shapes shapes, Measure measure, int longest) {
    this.shapes = shapes;
    this.measure = measure;
    this.longest = longest;
  }

  /**
   * Plans the stretch after {@code parent}, or the first of a lap, for a subject of this code's
   * shape.
   */
  public Plan plan(@Nullable Plan parent, Block code) {
    return plan(parent, code, ANY, ANY);
  }

  /**
   * Plans a stretch again for a stack of only {@code available} closures, as far as it then gets.
   */
  public Plan cut(Plan whole, int available) {
    assert available < whole.pops();
    return plan(whole.parent(), whole.code(), whole.blocks(), available);
  }

  private Plan plan(@Nullable Plan parent, Block code, int mostBlocks, int available) {
    int shape = shapes.of(code).number;
    assert shape > 0 || parent != null;
    Symbolic lap = upTo(parent, available);
    int firstEntry = lap.cells;
    lap.learn(code);
    int blocks = 0;
    do {
      lap.runBlock();
      blocks++;
    } while (blocks < mostBlocks && lap.fits() && goesOn(lap));
    if (!lap.fits()) {
      lap = run(upTo(parent, available), code, --blocks);
    }
    int key = parent == null ? shape : parent.keyOf(code);
    int entries = key == Plan.ARGUMENT ? 0 : code.freeIndices().length;
    int pops = lap.pops + (lap.guardsStack ? 1 : 0);
    int subject = lap.guardsStack ? -pops : lap.head.code == null ? lap.head.cell : Cells.ENTERED;
    boolean usable = blocks > 0 && (!lap.nodes.isEmpty() || lap.guardsStack);
    Exit exit = usable ? new Exit(lap, shapes, measure) : null;
    return new Plan(
        parent, code, key, entries, firstEntry, blocks, pops, subject, lap.guardsStack, exit);
  }

  /** The symbolic state at the end of a stretch. The recursion is bounded by the lap's length. */
  private Symbolic upTo(@Nullable Plan plan, int available) {
    return plan == null
        ? new Symbolic(measure, available)
        : run(upTo(plan.parent(), available), plan.code(), plan.blocks());
  }

  private static Symbolic run(Symbolic lap, Block code, int blocks) {
    lap.learn(code);
    for (int i = 0; i < blocks; i++) {
      lap.runBlock();
    }
    return lap;
  }

  private boolean goesOn(Symbolic lap) {
    Symbol head = lap.head;
    if (head.code == null
        || lap.atFloor
        || lap.guardsStack
        || lap.nodes.size() >= longest
        || head.code.isPassedThrough()) {
      return false;
    }
    // A lap stops before shared code, so that the thunk can be recorded or replayed. The exception
    // is a new thunk that nothing else holds, which can never be entered again.
    return !shapes.of(head.code).shared
        || (head.made && head.entries.length > 0 && !lap.madeFor(lap.pushed).contains(head));
  }
}
