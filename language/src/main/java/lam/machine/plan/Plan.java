package lam.machine.plan;

import lam.machine.Closure;
import lam.machine.Code;
import lam.machine.nodes.Block;
import org.jspecify.annotations.Nullable;

/**
 * One stretch of a lap. It begins when a guard has found the code of a closure, and runs up to the
 * next closure whose code is unknown: its subject. There another guard may follow, or the exit.
 *
 * @param parent the stretch before, or null at the lap's start
 * @param code code of the shape that leads here
 * @param key what the guard before it has found; see {@link #keyOf}
 * @param entries how many entries the closure has that the guard looked at
 * @param firstEntry the first of the cells that those go to
 * @param blocks how many blocks run here: the first, and those that are then known
 * @param pops how many closures the stack must have had for the lap to come to the end of this
 * @param subject the cell of the subject, or {@link Cells#ENTERED} if there is none
 * @param guardsStack by value: the subject is not the head, but the top of the stack
 * @param exit all that the lap changes if it ends here; null if this cannot be fused
 */
public record Plan(
    @Nullable Plan parent,
    Block code,
    int key,
    int entries,
    int firstEntry,
    int blocks,
    int pops,
    int subject,
    boolean guardsStack,
    @Nullable Exit exit) {
  /** What a guard finds on top of the stack, by value, when that is an argument of any shape. */
  public static final int ARGUMENT = -1;

  /** What the guard at the end of this stretch compares. */
  public int keyOf(Code found) {
    return guardsStack && !found.waits() ? ARGUMENT : found.shape();
  }

  /** Whether it ends at an unknown closure. If not, it ends at shared code, or is long enough. */
  public boolean hasSubject() {
    return subject != Cells.ENTERED;
  }

  /** The transitions of the lap up to here. */
  public int steps() {
    return exit == null ? 0 : exit.steps;
  }

  /** Puts the entries of the closure that leads here into their cells. */
  public void unpack(Closure closure, Closure[] cells, int base) {
    if (entries > 2) {
      closure.unpack(cells, base + firstEntry);
      if (entries > Closure.INLINE) {
        closure.unpackOthers(cells, base + firstEntry, entries);
      }
    } else if (entries > 0) {
      closure.unpackTwo(cells, base + firstEntry);
    }
  }
}
