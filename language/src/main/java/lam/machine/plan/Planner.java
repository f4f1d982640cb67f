package lam.machine.plan;

import lam.cost.Measure;
import lam.machine.nodes.Block;
import org.jspecify.annotations.Nullable;

/**
 * Plans the stretches of laps. A plan keeps no symbolic state: its lap is run again from its start.
 */
public final class Planner {
  /** No lap has more transitions. */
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

  /** The stretch that follows a parent, or starts a lap, when the subject has this code's shape. */
  public Plan plan(@Nullable Plan parent, Block code) {
    return plan(parent, code, ANY, ANY);
  }

  /** A stretch as far as it gets with so many closures on the stack. */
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

  /** The recursion is no deeper than a lap is long. */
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
    // A thunk that nothing else holds is never entered again, and needs no memo.
    return !shapes.of(head.code).shared
        || (head.made && head.entries.length > 0 && !lap.madeFor(lap.pushed).contains(head));
  }
}
