package lam.analysis.frozen;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import lam.machine.Code;
import lam.machine.Store;
import lam.machine.nodes.Block;
import lam.machine.nodes.PauseNode;
import lam.machine.nodes.TransitionNode;
import lam.term.Exact;
import lam.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * The {@link Store} on which the transition nodes turn one {@link FrozenState} into the next. It
 * runs one block at a time. Only its slots are mutable, and no state refers to those.
 */
public final class FrozenStore implements Store<FrozenClosure> {
  private static final FrozenClosure[] NO_ENTRIES = {};

  /** Building this many slots of a block takes about as long as one transition. */
  private static final int SLOTS_PER_TRANSITION = 64;

  /** Sees each state within a block, before that state's transition. */
  public interface Onlooker {
    void see(TransitionNode node, List<FrozenClosure> environment, FrozenStack stack);
  }

  private final @Nullable Pool<FrozenClosure.Made> closures;
  private final @Nullable Pool<FrozenStack.Made> stacks;
  private FrozenClosure[] slots = NO_ENTRIES;
  private FrozenStack stack = FrozenStack.EMPTY;
  private @Nullable FrozenClosure entered;
  private Exact size = Exact.ZERO;
  private Exact peak = Exact.ZERO;
  private long transitions;
  private long slotsLoaded;

  private FrozenStore(boolean interns) {
    closures = interns ? new Pool<>() : null;
    stacks = interns ? new Pool<>() : null;
  }

  /** Makes a store that hash-conses its closures and stacks, and keeps their sizes. */
  public static FrozenStore interning() {
    return new FrozenStore(true);
  }

  /** Makes a store that does neither, and can therefore work with closures from any source. */
  public static FrozenStore plain() {
    return new FrozenStore(false);
  }

  /** Gives the number of transitions that have been made on this store. */
  public long transitions() {
    return transitions;
  }

  /**
   * Gives the effort so far, in transitions. A block that is entered again under each of its
   * binders is rebuilt each time, which in a long block costs more than the transitions do.
   */
  long work() {
    return transitions + slotsLoaded / SLOTS_PER_TRANSITION;
  }

  /** Gives the largest size of a state in the last {@link #run}. */
  public Exact peak() {
    return peak;
  }

  /**
   * Makes transitions until a closure is entered, a hole must be chosen, or the machine stops.
   * Gives the state reached, or null if not even one transition was possible.
   */
  @Nullable FrozenState run(FrozenState from, Holes holes, @Nullable Onlooker onlooker) {
    TransitionNode node = load(from);
    for (boolean moved = false; ; moved = true, node = node.next()) {
      TransitionNode ret = node.ret();
      node = ret != null && !stack.isEmpty() && stack.top().waits() ? ret : node;
      Term term = node.site().term();
      if (node instanceof PauseNode
          || (node.kind().isBeta() && stack.isEmpty())
          || (moved && term.hasFreeName() && !holes.cases(term).isEmpty())) {
        return moved ? from.with(close(node.rest(), node.environment()), stack) : null;
      }
      if (onlooker != null) {
        onlooker.see(node, Arrays.asList(entries(node.environment())), stack);
      }
      node.apply(this);
      transitions++;
      peak = node.kind().isSearch() ? peak.max(size) : peak;
      if (!node.hasNext()) {
        return from.with(Objects.requireNonNull(entered), stack);
      }
    }
  }

  private TransitionNode load(FrozenState state) {
    Block block = state.focus().code();
    TransitionNode first = block.first();
    if (slots.length < block.slotCount()) {
      slots = new FrozenClosure[block.slotCount()];
    }
    for (int i = 0; i < block.freeIndices().length; i++) {
      slots[i] = state.focus().entry(i);
    }
    slotsLoaded += block.slotCount();
    stack = state.stack();
    size = state.size();
    peak = size;
    return first;
  }

  private FrozenClosure[] entries(int[] captured) {
    var entries = captured.length == 0 ? NO_ENTRIES : new FrozenClosure[captured.length];
    for (int i = 0; i < entries.length; i++) {
      entries[i] = slots[captured[i]];
    }
    return entries;
  }

  public FrozenClosure closure(Block code, List<FrozenClosure> entries) {
    return closure(code, entries.toArray(NO_ENTRIES));
  }

  private FrozenClosure closure(Block code, FrozenClosure[] entries) {
    if (closures == null) {
      return new FrozenClosure.Made(code, entries, Exact.ZERO);
    }
    Exact sum = Exact.ONE;
    for (FrozenClosure entry : entries) {
      sum = sum.plus(entry.size());
    }
    return closures.intern(new FrozenClosure.Made(code, entries, sum));
  }

  /** Gives the stack c·π. */
  public FrozenStack onto(FrozenClosure top, FrozenStack rest) {
    return aside(top, Goal.WEAK_HEAD, rest);
  }

  /** Sets one more closure aside, for a goal. */
  public FrozenStack aside(FrozenClosure top, Goal goal, FrozenStack rest) {
    var made = new FrozenStack.Made(top, goal, rest);
    return stacks == null ? made : stacks.intern(made);
  }

  @Override
  public FrozenClosure lookup(int slot) {
    return slots[slot];
  }

  @Override
  public void bind(int slot, FrozenClosure closure) {
    slots[slot] = closure;
  }

  @Override
  public void push(FrozenClosure closure) {
    stack = onto(closure, stack);
  }

  @Override
  public FrozenClosure pop() {
    FrozenClosure top = stack.top();
    stack = stack.rest();
    return top;
  }

  @Override
  public FrozenClosure close(Code code, int[] captured) {
    return closure((Block) code, entries(captured));
  }

  /** Ends the block. The running size needs no update, since the next state knows its own. */
  @Override
  public void enter(FrozenClosure closure) {
    entered = closure;
  }

  @Override
  public void gain(FrozenClosure closure) {
    size = size.plus(closure.size());
  }

  @Override
  public void lose(FrozenClosure closure) {
    size = size.minus(closure.size());
  }

  @Override
  public void gainPointer(Code code) {
    size = size.plus(Exact.ONE);
  }
}
