package lam.nodes;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import lam.data.ClosureView;
import lam.data.Costs;
import lam.data.StateView;
import lam.data.Transition;
import lam.data.Unread;
import lam.machine.Account;
import lam.machine.Closure;
import lam.machine.Machine;
import lam.machine.Slots;
import lam.machine.Store;
import lam.machine.Tally;
import lam.syntax.FreeIndices;
import lam.syntax.Names;
import lam.syntax.Term;
import org.jspecify.annotations.Nullable;

/** The state of a Space KAM run, its costs so far, and the plain way to make one transition. */
public final class SpaceKam {
  private final CodeTable table;
  private final Store store = new Store(Store.newSlots(Block.USUAL_SLOTS), new Closure[0], 0);
  private final Account account;
  private final Tally tally = new Tally();
  private final InputList input;
  private TransitionNode node;

  /** The initial state (t, ε, ε). */
  public SpaceKam(CodeTable table, Account account) {
    this.table = table;
    this.account = account;
    input = new InputList(table, account, store);
    node = table.start().first();
    store.reserveSlots(table.start().slotCount());
  }

  /** Makes the coming transition. The stack must have room, and the status be RUNNING. */
  public void step() {
    Transition kind = node.kind();
    node.apply(store, account);
    tally.add(kind);
    account.tick();
    if (kind.isSearch()) {
      account.notePeak();
    }
    if (kind == Transition.SUB) {
      enter(store.entered());
    } else {
      node = node.next();
    }
  }

  /** Goes on with a closure's term and environment. Counts nothing. */
  public void enter(Closure closure) {
    node = load(closure);
  }

  /** Makes a closure's environment the current one, and gives the first node of its term. */
  public TransitionNode load(Closure closure) {
    var block = (Block) closure.code();
    if (block.entry() == Block.UNPREPARED) {
      block.first();
      store.reserveSlots(block.slotCount());
    }
    store.enter(closure);
    store.unpack();
    return block.prepared();
  }

  public Machine.Status status() {
    if (account.isOverLimit()) {
      return Machine.Status.TOO_LARGE;
    } else if (node instanceof PauseNode) {
      return Machine.Status.PAUSED;
    }
    return isFinal() ? Machine.Status.FINAL : Machine.Status.RUNNING;
  }

  public boolean isFinal() {
    return store.depth() == 0 && node.kind().isBeta();
  }

  /** Goes on from a pause at unread input, whose next element is given; null is its end. */
  public void read(@Nullable Term element) {
    Closure placeholder = store.entered();
    input.fill(placeholder, element);
    enter(placeholder);
  }

  /** Frees the closures in slots that the current term has no use for. */
  public void sweep() {
    Block block = node.site().block();
    // In a huge block that would cost more than the slice; the next small block will do it.
    if (block.slotCount() <= Block.USUAL_SLOTS && !Unread.is(block.term())) {
      store.retain(node.environment(), Block.USUAL_SLOTS);
    }
  }

  public CodeTable table() {
    return table;
  }

  public Store store() {
    return store;
  }

  public Account account() {
    return account;
  }

  public Tally tally() {
    return tally;
  }

  /** The node of the current term. */
  public TransitionNode node() {
    return node;
  }

  /** Goes on at another node of the block that the store is set up for. */
  public void moveTo(TransitionNode next) {
    node = next;
  }

  public Costs costs() {
    return account.costs(tally.byKind());
  }

  /** The closures of the environment, innermost binder first. */
  public List<Closure> environment() {
    Slots slots = node.environment();
    var closures = new ArrayList<Closure>(slots.count());
    for (int i = 0; i < slots.count(); i++) {
      closures.add(store.lookup(slots.get(i)));
    }
    return closures;
  }

  /** A window on the stack, top first. */
  public List<Closure> stack() {
    return new AbstractList<>() {
      @Override
      public Closure get(int index) {
        return store.peek(index);
      }

      @Override
      public int size() {
        return store.depth();
      }
    };
  }

  public StateView view() {
    TransitionNode.Site site = node.site();
    int[] free = FreeIndices.of(site.term());
    int[] slots = site.block().slots(free, site.binders());
    List<String> names = Names.distinct(site.block().names(slots));
    var bindings = new ArrayList<ClosureView.Binding>(free.length);
    for (int i = 0; i < free.length; i++) {
      bindings.add(new ClosureView.Binding(free[i], names.get(i), store.lookup(slots[i])));
    }
    Transition next = isFinal() ? null : node.kind();
    return new StateView(site.term(), bindings, stack(), account.size(), account.splitSize(), next);
  }
}
