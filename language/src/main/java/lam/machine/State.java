package lam.machine;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The environment and the stack of a real run. Every change of their size is reported to the meter.
 */
public final class State implements Store<Closure> {
  /** How many cells above the top of the stack a lap may use as its registers. */
  public static final int WINDOW = 512;

  private static final int USUAL_SLOTS = 64;

  /** How far the ceiling rises at a time. All cells up to it must be cleared at each sweep. */
  private static final int STACK_STEP = 256;

  private static final Closure[] BLANK = new Closure[STACK_STEP + 2 * WINDOW];

  private final Meter meter;
  private Closure[] slots = new Closure[USUAL_SLOTS];

  // Generated code uses these directly.
  Closure[] stack = new Closure[STACK_STEP + 2 * WINDOW];
  int depth;
  int floor;
  int ceiling = STACK_STEP;
  private Closure entered = Closure.NONE;
  private @Nullable Output output;

  public State(Meter meter) {
    this.meter = meter;
  }

  @Override
  public Closure lookup(int slot) {
    return slots[slot];
  }

  @Override
  public void bind(int slot, Closure closure) {
    slots[slot] = closure;
  }

  @Override
  public void push(Closure closure) {
    stack[depth] = closure;
    setDepth(depth + 1);
  }

  @Override
  public Closure pop() {
    return stack[--depth];
  }

  @Override
  public Closure close(Code code, int[] captured) {
    Closure constant = code.constant();
    if (constant != null) {
      return constant;
    }
    int more = captured.length - Closure.INLINE;
    Closure[] others = more > 0 ? new Closure[more] : Closure.NO_OTHERS;
    for (int i = 0; i < more; i++) {
      others[i] = slots[captured[Closure.INLINE + i]];
    }
    return Closure.of(
        code, at(captured, 0), at(captured, 1), at(captured, 2), at(captured, 3), others);
  }

  private Closure at(int[] captured, int i) {
    return i < captured.length ? slots[captured[i]] : Closure.NONE;
  }

  @Override
  public void enter(Closure closure) {
    entered = closure;
    meter.changePointers(-closure.code().weight(), -closure.code().inputWeight());
  }

  @Override
  public void gain(Closure closure) {
    meter.change(closure, 1);
  }

  @Override
  public void lose(Closure closure) {
    meter.change(closure, -1);
  }

  @Override
  public void gainPointer(Code code) {
    meter.changePointers(code.weight(), code.inputWeight());
  }

  public Closure top() {
    return stack[depth - 1];
  }

  /** The closure that was entered last. */
  public Closure entered() {
    return entered;
  }

  /**
   * Makes a closure's entries the environment, in the first slots of at least {@code slotCount}.
   */
  public void load(Closure closure, int slotCount) {
    entered = closure;
    if (slotCount > slots.length) {
      slots = new Closure[slotCount];
    }
    closure.unpack(slots, 0);
    int entries = closure.code().freeIndices().length;
    if (entries > Closure.INLINE) {
      closure.unpackOthers(slots, 0, entries);
    }
  }

  public int depth() {
    return depth;
  }

  public void setDepth(int newDepth) {
    depth = newDepth;
    if (depth > ceiling) {
      ceiling = depth + STACK_STEP;
      long needed = ceiling + 2L * WINDOW;
      if (needed > stack.length) {
        stack = Arrays.copyOf(stack, (int) Math.min(Integer.MAX_VALUE, needed + needed / 2));
      }
    }
  }

  /**
   * Sets the depth after a lap. If it is above the ceiling, {@link #setDepth} must follow before
   * the next.
   */
  public void moveTo(int newDepth) {
    depth = newDepth;
  }

  /** Where laps send their output. It must have been set if the program has marks. */
  public Output output() {
    return Objects.requireNonNull(output);
  }

  public void writeTo(Output reader) {
    output = reader;
  }

  public Meter meter() {
    return meter;
  }

  /** The greatest depth at which the array is known to have room for a lap's {@link #WINDOW}. */
  public int ceiling() {
    return ceiling;
  }

  /** The depth at which the latest recording began. A lap may not pop the closures below it. */
  public int floor() {
    return floor;
  }

  public void setFloor(int depthThen) {
    floor = depthThen;
  }

  /** The stack's cells, bottom first. */
  public Closure[] cells() {
    return stack;
  }

  /** A live view of the stack, top first. */
  public List<Closure> stack() {
    return new AbstractList<>() {
      @Override
      public Closure get(int index) {
        return stack[depth - 1 - index];
      }

      @Override
      public int size() {
        return depth;
      }
    };
  }

  /**
   * Clears all references except the stack and the {@code live} slots, so that the JVM can collect
   * the closures that the machine has dropped.
   */
  public void retain(int[] live, int slotCount, boolean keepEntered) {
    Closure[] old = slots;
    slots = new Closure[Math.max(slotCount, USUAL_SLOTS)];
    for (int slot : live) {
      slots[slot] = old[slot];
    }
    // The JVM's first compiler copies cells many times faster than it fills them.
    for (int i = depth, end = ceiling + 2 * WINDOW; i < end; i += BLANK.length) {
      System.arraycopy(BLANK, 0, stack, i, Math.min(end - i, BLANK.length));
    }
    ceiling = Math.min(ceiling, depth + STACK_STEP);
    entered = keepEntered ? entered : Closure.NONE;
  }
}
