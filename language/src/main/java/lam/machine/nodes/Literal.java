package lam.machine.nodes;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import lam.cost.ClosureView;
import lam.cost.Costs;
import lam.cost.Measure;
import lam.cost.StateView;
import lam.cost.Transition;
import lam.machine.Closure;
import lam.machine.Machine;
import lam.machine.Meter;
import lam.machine.State;
import lam.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * The machine exactly as it is defined: it applies the nodes to the real state, one transition at a
 * time. All faster tiers must agree with it.
 */
public final class Literal implements Steppable {
  /**
   * Finding a node's environment takes time in the block's slots, so larger blocks are not swept.
   */
  private static final int FEW_SLOTS = 128;

  private final CodeTable table;
  private final Meter meter;
  private final State state;
  private final InputList input;
  private TransitionNode node;

  /** The initial state (t, ε, ε). */
  public Literal(CodeTable table, @Nullable BigInteger maxSpace) {
    this.table = table;
    meter = new Meter(table.measure(), maxSpace);
    state = new State(meter);
    input = new InputList(table);
    node = table.start().first();
    state.load(Closure.of(table.start()), table.start().slotCount());
  }

  @Override
  public void step() {
    Transition kind = node.kind();
    meter.leave(kind);
    node.apply(state);
    meter.arrive(kind.isSearch());
    if (node.hasNext()) {
      moveTo(node.next());
    } else {
      load(state.entered());
    }
  }

  /** Goes on with a closure's term and environment. Counts nothing. */
  public void load(Closure closure) {
    var block = (Block) closure.code();
    moveTo(block.enter());
    state.load(closure, block.slotCount());
  }

  private void moveTo(TransitionNode next) {
    TransitionNode ret = next.ret();
    node = ret != null && state.depth() > 0 && state.top().code().waits() ? ret : next;
  }

  @Override
  public boolean hasJustEntered() {
    return node.site().offset() == 0;
  }

  @Override
  public Machine.Status status() {
    if (meter.isOverLimit()) {
      return Machine.Status.TOO_LARGE;
    } else if (node instanceof PauseNode) {
      return Machine.Status.PAUSED;
    }
    return isFinal() ? Machine.Status.FINAL : Machine.Status.RUNNING;
  }

  @Override
  public boolean isFinal() {
    return state.depth() == 0 && node.kind().isBeta();
  }

  /** Goes on from a pause at unread input, whose next element is given; null is its end. */
  public void read(@Nullable Term element) {
    Closure placeholder = state.entered();
    input.fill(placeholder, element);
    load(placeholder);
  }

  /** Goes on from a pause at a marked abstraction. */
  public void passMark() {
    node = node.next();
  }

  /** Whether the current block is a mark whose output has already been written. */
  public boolean hasPassedMark() {
    return node.site().block().isMark() && !(node instanceof PauseNode);
  }

  /** Whether the current block is small enough to work out its environment at any node. */
  public boolean isSmall() {
    return node.site().block().slotCount() <= FEW_SLOTS;
  }

  /** Frees the closures that the state no longer has. */
  public void sweep() {
    if (isSmall()) {
      state.retain(node.environment(), node.site().block().slotCount(), hasJustEntered());
    }
  }

  @Override
  public CodeTable table() {
    return table;
  }

  public State state() {
    return state;
  }

  public Meter meter() {
    return meter;
  }

  @Override
  public TransitionNode node() {
    return node;
  }

  /** The current term and environment as a closure. */
  public Closure current() {
    return hasJustEntered() ? state.entered() : state.close(node.rest(), node.environment());
  }

  @Override
  public Costs costs() {
    Costs costs = meter.costs(table.machine().transitions());
    return table.measure() == Measure.NOTHING ? new Costs(costs.counts(), null, null, null) : costs;
  }

  /** The closures of the environment, innermost binder first. */
  public List<Closure> environment() {
    int[] slots = node.environment();
    var closures = new ArrayList<Closure>(slots.length);
    for (int slot : slots) {
      closures.add(state.lookup(slot));
    }
    return closures;
  }

  @Override
  public StateView view() {
    List<ClosureView.Binding> bindings = node.bindings(state::lookup);
    Transition next = isFinal() ? null : node.kind();
    return new StateView(
        node.site().term(), bindings, state.stack(), meter.size(), meter.splitSize(), next);
  }

  @Override
  public boolean hasRoom() {
    return meter.hasRoom();
  }

  @Override
  public long work() {
    return meter.work();
  }

  @Override
  public BigInteger transitions() {
    return meter.transitions();
  }
}
