package lam.machine;

import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import java.util.Arrays;

/**
 * A set of variables, as their slots in the {@link Store}. The first four are padded with the slot
 * of {@link Closure#NONE}, so that the usual small set is handled without a loop or a branch.
 */
public final class Slots {
  public static final int INLINE = 4;
  private static final int[] NO_OTHERS = {};
  public static final Slots EMPTY = new Slots(NO_OTHERS);

  final int count;
  final int first;
  final int second;
  final int third;
  final int fourth;

  @CompilationFinal(dimensions = 1)
  final int[] others;

  private Slots(int[] slots) {
    count = slots.length;
    first = count > 0 ? slots[0] : Store.NONE_SLOT;
    second = count > 1 ? slots[1] : Store.NONE_SLOT;
    third = count > 2 ? slots[2] : Store.NONE_SLOT;
    fourth = count > 3 ? slots[3] : Store.NONE_SLOT;
    others = count > INLINE ? Arrays.copyOfRange(slots, INLINE, count) : NO_OTHERS;
  }

  public static Slots of(int[] slots) {
    return slots.length == 0 ? EMPTY : new Slots(slots);
  }

  public int count() {
    return count;
  }

  public int get(int i) {
    return switch (i) {
      case 0 -> first;
      case 1 -> second;
      case 2 -> third;
      case 3 -> fourth;
      default -> others[i - INLINE];
    };
  }
}
