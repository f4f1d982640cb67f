package lam.machine.plan;

import lam.machine.Closure;
import lam.machine.Code;
import lam.machine.nodes.Block;
import org.jspecify.annotations.Nullable;

/**
 * One stretch of a lap, between two guards. It begins when a guard has found the shape of a
 * closure, and runs until it needs the code of another unknown closure, which is its
 * <em>subject</em>. There the lap either passes a further guard, or takes this stretch's exit.
 *
 * @param parent the stretch before, or null at the lap's start
 * @param code some code of the shape that leads here
 * @param key what the guard before this stretch has found; see {@link #keyOf}
 * @param entries the number of entries of the closure that this guard looked at
 * @param firstEntry the first of the cells into which those entries are unpacked
 * @param blocks how many blocks the stretch runs: the first, and those whose code is then known
 * @param pops how deep the stack must be at the lap's start for the lap to get through this stretch
 * @param subject the cell of the subject, or {@link Cells#ENTERED} if there is none
 * @param guardsStack by value: whether the subject is the top of the stack, and not the head
 * @param exit what the lap changes if it ends here; null if the stretch cannot be fused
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
  /** By value, the key for any argument on top of the stack, as opposed to a waiting function. */
  public static final int ARGUMENT = -1;

  /** The key that selects the next stretch, if the subject turns out to have this code. */
  public int keyOf(Code found) {
    return guardsStack && !found.waits() ? ARGUMENT : found.shape();
  }

  /** Whether the stretch ends at an unknown closure, and not at shared code or for its length. */
  public boolean hasSubject() {
    return subject != Cells.ENTERED;
  }

  /** The transitions of the lap up to here. */
  public int steps() {
    return exit == null ? 0 : exit.steps;
  }

  /** Copies the entries of the closure that the guard looked at into their cells. */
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
