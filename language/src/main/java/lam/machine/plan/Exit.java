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
 * All that a lap changes, as data: its figures, the closures that outlive it, and its pushes.
 * Nothing changes before the exit is taken, so a lap that may not be taken costs no exactness.
 */
public final class Exit {
  /** A copy from one cell to another, and those that follow it. */
  public record Move(int from, int to, @Nullable Move next) {}

  /** The nodes whose transitions it stands for. */
  public final List<TransitionNode> nodes;

  public final int steps;
  public final Effect effect;
  public final int depthChange;

  /** The first of the closures to make. Each comes after its entries. */
  public final @Nullable Making makings;

  /** Popped closures that a push would overwrite before they are used go to other cells first. */
  public final @Nullable Move saves;

  public final @Nullable Move pushes;

  /** The cell of the closure that it enters last. */
  public final int head;

  /** How many cells above the stack it uses. */
  public final int cells;

  /** About how much compiled code it makes. */
  public final int bulk;

  private final boolean isHeadUnknown;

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
    Making making = null;
    for (Symbol symbol : kept.reversed()) {
      making = new Making(symbol, shapes, making);
    }
    makings = making;

    // The pushes go from the bottom up.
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
    isHeadUnknown = lap.head.code == null;
    cells = free + Closure.INLINE;
    assert cells <= State.WINDOW;
    bulk = 4 + effect.forms.cells().length + 3 * kept.size() + entries / 2 + lap.pushed.size();
  }

  /**
   * Takes the exit if all its sizes are narrow and within the limit, in a run that is not split. In
   * Graal's code the lap's cells are not the stack's: they become registers.
   *
   * @return the head, or null if nothing has changed
   */
  @ExplodeLoop
  public @Nullable Closure takeNarrow(
      Closure[] cells, int base, Closure[] stack, int depth, Burst burst) {
    long seen = 0;
    for (Making it = makings; it != null; it = it.next) {
      Closure made = it.makeNarrow(cells, base);
      if (made == null) {
        return null;
      }
      seen |= made.narrowSize();
      cells[base + it.cell] = made;
    }
    return Effect.rarely((seen & -Closure.NARROW) != 0) || !effect.count(burst, cells, base)
        ? null
        : push(cells, base, stack, depth);
  }

  /** The same for all sizes and colours. It gives null only at the space limit. */
  public @Nullable Closure take(Closure[] stack, int depth, Meter meter) {
    if (!meter.follow(effect, stack, depth)) {
      return null;
    }
    for (Making it = makings; it != null; it = it.next) {
      stack[depth + it.cell] = it.make(stack, depth);
    }
    Closure entered = push(stack, depth, stack, depth);
    if (isHeadUnknown) {
      meter.changePointers(0, -entered.code().inputWeight());
    }
    return entered;
  }

  @ExplodeLoop
  private Closure push(Closure[] cells, int base, Closure[] stack, int depth) {
    Closure entered = cells[base + head];
    for (Move it = saves; it != null; it = it.next) {
      cells[base + it.to] = cells[base + it.from];
    }
    for (Move it = pushes; it != null; it = it.next) {
      stack[depth + it.to] = cells[base + it.from];
    }
    return entered;
  }
}
