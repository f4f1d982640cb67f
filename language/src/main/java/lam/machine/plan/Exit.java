package lam.machine.plan;

import com.oracle.truffle.api.nodes.ExplodeLoop;
import java.util.ArrayList;
import java.util.List;
import lam.cost.Measure;
import lam.machine.Burst;
import lam.machine.Closure;
import lam.machine.Effect;
import lam.machine.Meter;
import lam.machine.State;
import lam.machine.nodes.TransitionNode;
import org.jspecify.annotations.Nullable;

/**
 * The net effect of a lap that ends at one point of its tree, as data: what the lap costs, which
 * new closures outlive it, and what it leaves on the stack. Closures that the lap makes and drops
 * again are never allocated, and a push that the lap pops again never touches the stack.
 *
 * <p>The guards before an exit only read. So an exit is a transaction: it is either taken whole, or
 * declined with nothing changed, as when it would pass a limit.
 */
public final class Exit {
  /** A copy from one cell to another, in a linked list of such copies. */
  public record Move(int from, int to, @Nullable Move next) {}

  /** The rough cost in code of the parts of an exit, where loading one size costs 1. */
  private static final int EXIT_BULK = 4;

  private static final int ALLOCATION_BULK = 3;

  /** The nodes whose transitions the lap makes, in order. */
  public final List<TransitionNode> nodes;

  public final int steps;
  public final Effect effect;
  public final int depthChange;

  /** The closures to make, as a linked list in which each comes after its own entries. */
  public final @Nullable Allocation allocations;

  /**
   * The pushes are a parallel move, since they may read stack cells that they also overwrite. These
   * copies run first, and save each such closure in a free cell.
   */
  public final @Nullable Move saves;

  /** The writes to the stack, from the bottom up. A closure that is already in place needs none. */
  public final @Nullable Move pushes;

  /** The cell of the closure that the lap enters last, and in which the run goes on. */
  public final int head;

  /** How many cells above the stack the lap uses. */
  public final int cells;

  /**
   * An estimate of the size of the exit's compiled code, by which the tiers bound their methods.
   */
  public final int bulk;

  /**
   * Whether the effect has counted the head's pointer as the program's, though it may be input,
   * because the plan does not know the head's code.
   */
  public final boolean mayEnterInput;

  Exit(Symbolic lap, Shapes shapes, Measure measure) {
    assert lap.fits();
    nodes = lap.nodes;
    steps = nodes.size();
    depthChange = lap.pushed.size() - lap.pops;
    int[] sized = new int[lap.sized.size()];
    for (int i = 0; i < sized.length; i++) {
      sized[i] = lap.sized.get(i).cell;
    }
    effect =
        new Effect(
            steps, lap.counts, Effect.Forms.of(sized, lap.size, lap.time, lap.peaks), measure);

    var roots = new ArrayList<>(lap.pushed);
    roots.add(lap.head);
    List<Symbol> kept = lap.madeFor(roots);
    int free = lap.cells;
    int entries = 0;
    for (Symbol symbol : kept) {
      symbol.cell = free++;
      entries += symbol.entries.length;
    }
    Allocation allocation = null;
    for (Symbol symbol : kept.reversed()) {
      allocation = new Allocation(symbol, shapes, effect.isSplit, allocation);
    }
    allocations = allocation;

    // Both lists are built backwards, so that the pushes run from the bottom up. A source must be
    // saved if it is a stack cell below its target, and an earlier push changes that cell.
    Move save = null;
    Move push = null;
    for (int i = lap.pushed.size() - 1; i >= 0; i--) {
      int from = lap.pushed.get(i).cell;
      int to = i - lap.pops;
      if (from < to && from < 0 && lap.pushed.get(from + lap.pops).cell != from) {
        save = new Move(from, free, save);
        from = free++;
      }
      push = from == to ? push : new Move(from, to, push);
    }
    saves = save;
    pushes = push;
    head = lap.head.cell;
    mayEnterInput = effect.isSplit && lap.head.code == null;
    cells = free + Closure.INLINE;
    assert cells <= State.WINDOW;
    bulk =
        EXIT_BULK
            + effect.forms.cells().length
            + ALLOCATION_BULK * kept.size()
            + entries / 2
            + lap.pushed.size();
  }

  /**
   * The fast way to take the exit. It applies if all sizes are narrow, and the lap stays within the
   * space limit. {@code cells} and {@code stack} are one array in the forest's loop. In Graal's
   * code {@code cells} is a separate array, which becomes registers.
   *
   * @return the head, or null if the exit was declined and nothing has changed
   */
  @ExplodeLoop
  public @Nullable Closure takeNarrow(
      Closure[] cells, int base, Closure[] stack, int depth, Burst burst) {
    long allSizes = 0;
    for (Allocation it = allocations; it != null; it = it.next) {
      Closure made = it.makeNarrow(cells, base);
      if (made == null) {
        return null;
      }
      allSizes |= made.narrowSize();
      cells[base + it.cell] = made;
    }
    return Effect.rarely((allSizes & -Closure.NARROW) != 0) || !effect.count(burst, cells, base)
        ? null
        : push(cells, base, stack, depth, burst);
  }

  /**
   * The general way to take the exit, for sizes of any length. It gives null only if the lap would
   * pass the space limit.
   */
  public @Nullable Closure take(Closure[] stack, int depth, Meter meter) {
    if (!meter.follow(effect, stack, depth)) {
      return null;
    }
    for (Allocation it = allocations; it != null; it = it.next) {
      stack[depth + it.cell] = it.make(stack, depth);
    }
    return push(stack, depth, stack, depth, meter.burst());
  }

  @ExplodeLoop
  private Closure push(Closure[] cells, int base, Closure[] stack, int depth, Burst burst) {
    Closure entered = cells[base + head];
    if (mayEnterInput) {
      burst.addInput(-entered.code().inputWeight());
    }
    for (Move it = saves; it != null; it = it.next) {
      cells[base + it.to] = cells[base + it.from];
    }
    for (Move it = pushes; it != null; it = it.next) {
      stack[depth + it.to] = cells[base + it.from];
    }
    return entered;
  }
}
