package lam.derive;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import lam.machine.Code;
import lam.machine.Store;
import lam.machine.nodes.Block;
import lam.machine.nodes.TransitionNode;
import lam.term.Size;
import org.jspecify.annotations.Nullable;

/** The state on which a search runs the machine's nodes. Weights come from the rules, not here. */
final class ShadowStore implements Store<Shadow> {
  private final ArrayDeque<Shadow> stack;
  private Shadow[] slots = {};
  private TransitionNode node;
  private @Nullable Shadow entered;

  /** The state that has just entered a closure. The top of the stack comes first. */
  ShadowStore(Shadow closure, List<Shadow> stack) {
    this.stack = new ArrayDeque<>(stack);
    node = closure.code().first();
    enter(closure);
  }

  /**
   * What the rules need of a state.
   *
   * @param entered the closure that the state has just entered, if any
   * @param top the top of the stack, if any
   * @param value the closure of the state's variable, or a final state as a closure
   */
  record Visit(
      TransitionNode node, @Nullable Shadow entered, @Nullable Shadow top, @Nullable Shadow value) {
    boolean isFinal() {
      return top == null && node.kind().isBeta();
    }
  }

  /** Describes the current state. */
  Visit visit() {
    Shadow value = null;
    if (!node.hasNext()) {
      value = lookup(node.environment()[0]);
    } else if (stack.isEmpty() && node.kind().isBeta()) {
      value = close(node.rest(), node.environment());
    }
    return new Visit(node, entered, stack.peek(), value);
  }

  List<Shadow> stack() {
    return List.copyOf(stack);
  }

  void step() {
    TransitionNode current = node;
    entered = null;
    current.apply(this);
    node = current.hasNext() ? current.next() : Objects.requireNonNull(entered).code().first();
  }

  @Override
  public Shadow lookup(int slot) {
    return slots[slot];
  }

  @Override
  public void bind(int slot, Shadow closure) {
    slots[slot] = closure;
  }

  @Override
  public void push(Shadow closure) {
    stack.push(closure);
  }

  @Override
  public Shadow pop() {
    return stack.pop();
  }

  @Override
  public Shadow close(Code code, int[] captured) {
    List<Shadow> entries = Arrays.stream(captured).mapToObj(this::lookup).toList();
    Size size = code.weight() == 0 ? Size.ZERO : Size.pointer(code.inputWeight() > 0);
    for (Shadow entry : entries) {
      size = size.plus(entry.size);
    }
    return new Shadow((Block) code, entries, size);
  }

  @Override
  public void enter(Shadow closure) {
    entered = closure;
    closure.code().first();
    slots = closure.entries.toArray(new Shadow[closure.code().slotCount()]);
  }

  @Override
  public void gain(Shadow closure) {}

  @Override
  public void lose(Shadow closure) {}

  @Override
  public void gainPointer(Code code) {}
}
