package lam.machine.plan;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import lam.cost.Measure;
import lam.machine.Burst;
import lam.machine.Closure;
import lam.machine.Code;
import lam.machine.Effect;
import lam.machine.Form;
import lam.machine.State;
import lam.machine.Store;
import lam.machine.nodes.Block;
import lam.machine.nodes.PauseNode;
import lam.machine.nodes.TransitionNode;

/**
 * Symbolic execution of the transition nodes, which is how a lap is planned and costed. A push
 * cancels against a later pop. The size of a closure from before the lap is an unknown, so each
 * state's size comes out as a linear {@link Form} in such unknowns, relative to the size of the
 * lap's first state.
 */
final class Symbolic implements Store<Symbol> {
  private final Measure measure;
  private final int available;
  private Symbol[] slots = new Symbol[16];
  private Symbol running;
  private int madeOffset;
  private boolean fits = true;

  final List<Symbol> pushed = new ArrayList<>();
  final List<Symbol> made = new ArrayList<>();
  final List<TransitionNode> nodes = new ArrayList<>();
  Symbol head = new Symbol(false, Cells.ENTERED);
  int pops;
  int cells = Cells.FIRST_FREE;

  /** Whether the lap has stopped at an abstraction because no closure is left to pop. */
  boolean atFloor;

  /** By value: whether the head is an abstraction that has to know what is on top of the stack. */
  boolean guardsStack;

  /** The unknowns of the forms: variable number i is the size of closure number i here. */
  final List<Symbol> sized = new ArrayList<>();

  /** The sizes so far that could be the lap's largest. None of them always covers another. */
  final List<Form> peaks = new ArrayList<>();

  /** The size of the current state. */
  Form size = Form.ZERO;

  /** The sum of the sizes of the states that transitions have left. */
  Form time = Form.ZERO;

  long counts;

  /** The lap may pop at most {@code available} closures from the real stack. */
  Symbolic(Measure measure, int available) {
    this.measure = measure;
    this.available = available;
    running = head;
  }

  /**
   * Records what a guard has found: the code of the head, or by value that of the top of the stack.
   */
  void learn(Block code) {
    Symbol subject = head;
    if (guardsStack) {
      guardsStack = false;
      subject = pop();
      push(subject);
      if (!code.waits()) {
        return;
      }
    } else if (!nodes.isEmpty()) {
      size = size.plus(0, -code.inputWeight());
    }
    assert subject.code == null && !subject.made;
    subject.code = code;
    subject.waits = code.waits();
    subject.entries = new Symbol[code.freeIndices().length];
    for (int i = 0; i < subject.entries.length; i++) {
      subject.entries[i] = new Symbol(false, cells++);
    }
  }

  /**
   * Whether the lap so far keeps to the limits on its cells and its forms. If not, the state is
   * unusable.
   */
  boolean fits() {
    return fits
        && pushed.size() - pops <= Cells.MAX_GROWTH
        && cells + made.size() + pops + Closure.INLINE <= State.WINDOW
        && time.weight() <= Effect.MAX_TIME_WEIGHT;
  }

  /** Runs the head, whose code is known, to the next head or to the floor of the stack. */
  void runBlock() {
    running = head;
    Block block = Objects.requireNonNull(running.code);
    // The tier that takes a lap from a mark writes the output itself, so the pause is skipped.
    TransitionNode node = nodes.isEmpty() && block.isMark() ? block.first().next() : block.first();
    slots = slots.length < block.slotCount() ? new Symbol[block.slotCount()] : slots;
    System.arraycopy(running.entries, 0, slots, 0, running.entries.length);
    for (; ; node = node.next()) {
      fits &= !(node instanceof PauseNode) && nodes.size() < Planner.MAX_STEPS;
      atFloor = node.kind().isBeta() && pushed.isEmpty() && pops == available;
      TransitionNode ret = node.ret();
      guardsStack = ret != null && pushed.isEmpty() && !atFloor;
      if (!fits || atFloor || guardsStack) {
        madeOffset = node.site().offset();
        head = fits ? close(node.rest(), node.environment()) : head;
        return;
      }
      node = ret != null && pushed.getLast().waits ? ret : node;
      step(node);
      if (!node.hasNext()) {
        return;
      }
    }
  }

  private void step(TransitionNode node) {
    nodes.add(node);
    counts += Burst.count(node.kind());
    time = time.plus(size, 1);
    madeOffset = node.madeOffset();
    node.apply(this);
    if (node.kind().isSearch() && measure != Measure.NOTHING) {
      notePeak();
    }
  }

  /**
   * Adds the current size to the candidates for the peak, and keeps only those that nothing covers.
   */
  private void notePeak() {
    boolean split = measure == Measure.SPLIT_SIZES;
    for (int i = peaks.size() - 1; i >= 0; i--) {
      if (peaks.get(i).covers(size, split)) {
        return;
      } else if (size.covers(peaks.get(i), split)) {
        peaks.remove(i);
      }
    }
    peaks.add(size);
  }

  /**
   * The new closures that are reachable from the roots, oldest first. All others need no
   * allocation.
   */
  List<Symbol> madeFor(List<Symbol> roots) {
    var live = new HashSet<>(roots);
    var kept = new ArrayList<Symbol>();
    for (int i = made.size() - 1; i >= 0; i--) {
      if (live.contains(made.get(i))) {
        kept.add(made.get(i));
        Collections.addAll(live, made.get(i).entries);
      }
    }
    return kept.reversed();
  }

  @Override
  public Symbol lookup(int slot) {
    return slots[slot];
  }

  @Override
  public void bind(int slot, Symbol closure) {
    slots[slot] = closure;
  }

  @Override
  public void push(Symbol closure) {
    pushed.add(closure);
  }

  @Override
  public Symbol pop() {
    return pushed.isEmpty() ? new Symbol(false, - ++pops) : pushed.removeLast();
  }

  @Override
  public Symbol close(Code code, int[] captured) {
    if (madeOffset == 0) {
      return running;
    }
    var closure = new Symbol(true, 0);
    closure.code = (Block) code;
    closure.waits = code.waits();
    closure.origin = running.origin;
    closure.offset = running.offset + madeOffset;
    closure.entries = new Symbol[captured.length];
    for (int i = 0; i < captured.length; i++) {
      closure.entries[i] = slots[captured[i]];
    }
    made.add(closure);
    return closure;
  }

  @Override
  public void enter(Symbol closure) {
    head = closure;
    // If the head is unknown, its pointer is taken to be the program's. That is corrected by learn
    // or by the exit, once the code is known.
    int input = closure.code == null ? 0 : closure.code.inputWeight();
    size = size.plus(measure == Measure.NOTHING ? 0 : -1, -input);
  }

  @Override
  public void gain(Symbol closure) {
    change(closure, 1);
  }

  @Override
  public void lose(Symbol closure) {
    change(closure, -1);
  }

  private void change(Symbol closure, int sign) {
    if (measure != Measure.NOTHING) {
      Form form = sizeOf(closure);
      size = size.plus(form, sign);
      fits &= Math.max(form.weight(), size.weight()) <= Effect.MAX_SIZE_WEIGHT;
    }
  }

  @Override
  public void gainPointer(Code code) {
    size = size.plus(code.weight(), code.inputWeight());
  }

  /**
   * A closure's size as a form. That of a new closure is 1 plus the sizes of its entries, and that
   * of any other is an unknown. The recursion is bounded by the lap's length.
   */
  private Form sizeOf(Symbol closure) {
    if (closure.size == null) {
      Block code = closure.code;
      if (code != null && (closure.made || closure.entries.length == 0)) {
        Form sum = Form.ZERO.plus(code.weight(), code.inputWeight());
        for (Symbol entry : closure.entries) {
          sum = sum.plus(sizeOf(entry), 1);
        }
        closure.size = sum;
      } else {
        closure.size = Form.sizeOf(sized.size());
        sized.add(closure);
      }
    }
    return closure.size;
  }
}
