package lam.machine;

import com.oracle.truffle.api.nodes.ExplodeLoop;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The environment and the stack of the current state.
 *
 * <p>The environment lies in numbered slots. Restricting it, e|t, costs nothing at run time: the
 * nodes that follow just never read the other slots, and the {@link Meter} is told what was
 * dropped.
 */
public final class Store {
  static final int NONE_SLOT = 0;

  /** The slot of the first entry of the closure that was entered. Binders follow the last. */
  public static final int FIRST_SLOT = 1;

  private Closure[] slots;
  private Closure[] stack;
  private int depth;
  private Closure entered;

  public Store(Closure[] slots, Closure[] stack, int depth) {
    this.slots = slots;
    this.stack = stack;
    this.depth = depth;
    entered = Closure.NONE;
  }

  public static Closure[] newSlots(int count) {
    var slots = new Closure[count];
    slots[NONE_SLOT] = Closure.NONE;
    return slots;
  }

  /** A closure with these entries and no size, which is good for comparing only. */
  public static Closure bareClosure(Code code, List<Closure> entries) {
    Closure[] slots = newSlots(FIRST_SLOT + entries.size());
    for (int i = 0; i < entries.size(); i++) {
      slots[FIRST_SLOT + i] = entries.get(i);
    }
    Slots all = Slots.of(IntStream.range(FIRST_SLOT, slots.length).toArray());
    return new Closure(code, 0, all, new Store(slots, slots, 0));
  }

  public Closure lookup(int slot) {
    return slots[slot];
  }

  public void bind(int slot, Closure closure) {
    slots[slot] = closure;
  }

  /** Pushes without a check: {@link #reserveStack} has made room for the whole burst. */
  public void push(Closure closure) {
    stack[depth++] = closure;
  }

  @SuppressWarnings("NullAway") // Cells above the top are null, so that their closures can go.
  public Closure pop() {
    Closure closure = stack[--depth];
    stack[depth] = null;
    return closure;
  }

  /** Makes a closure the current one. Whoever runs the nodes then unpacks its environment. */
  public void enter(Closure closure) {
    entered = closure;
  }

  public Closure entered() {
    return entered;
  }

  /** Puts the environment of the entered closure into the slots. */
  public void unpack() {
    Closure closure = entered;
    if (closure.first != Closure.NONE) {
      slots[FIRST_SLOT + 1] = closure.second;
      slots[FIRST_SLOT] = closure.first;
      if (closure.third != Closure.NONE) {
        unpackRest(closure, slots);
      }
    }
  }

  private static void unpackRest(Closure closure, Closure[] slots) {
    slots[FIRST_SLOT + 3] = closure.fourth;
    slots[FIRST_SLOT + 2] = closure.third;
    Closure[] others = closure.others;
    if (others != null) {
      System.arraycopy(others, 0, slots, FIRST_SLOT + Slots.INLINE, others.length);
    }
  }

  /** The same for compiled code, where the counts are constants and the slots become registers. */
  @ExplodeLoop
  public void unpack(int entries, int slotCount) {
    slots = newSlots(slotCount);
    for (int i = 0; i < entries; i++) {
      slots[FIRST_SLOT + i] = entered.entry(i);
    }
  }

  public int depth() {
    return depth;
  }

  public void setDepth(int depth) {
    this.depth = depth;
  }

  /** The closure with {@code above} others on top of it. */
  public Closure peek(int above) {
    return stack[depth - 1 - above];
  }

  /** The stack's cells, bottom first. */
  public Closure[] stack() {
    return stack;
  }

  public Closure[] slots() {
    return slots;
  }

  public void reserveStack(int pushes) {
    long needed = (long) depth + pushes;
    if (needed > stack.length) {
      stack = Arrays.copyOf(stack, (int) Math.min(Integer.MAX_VALUE, needed + needed / 2));
    }
  }

  public void reserveSlots(int count) {
    if (count > slots.length) {
      slots = Arrays.copyOf(slots, count);
    }
  }

  /** Lets go of every slot but the given ones, so that what the meter dropped is really freed. */
  public void retain(Slots live, int slotCount) {
    Closure[] old = slots;
    slots = newSlots(slotCount);
    for (int i = 0; i < live.count; i++) {
      slots[live.get(i)] = old[live.get(i)];
    }
    entered = Closure.NONE;
  }
}
