package lam.sharing;

import java.lang.ref.WeakReference;
import java.util.IdentityHashMap;
import java.util.Map;
import lam.data.Transition;
import lam.machine.Closure;
import lam.machine.Code;
import lam.machine.ExactMeter;
import lam.machine.Memo;
import lam.machine.MemoClosure;
import lam.machine.Meter;
import lam.machine.Store;
import lam.nodes.BetaNwNode;
import lam.nodes.BetaWNode;
import lam.nodes.InputNode;
import lam.nodes.SeaNvNode;
import lam.nodes.SeaVNode;
import lam.nodes.SpaceKam;
import lam.nodes.SubNode;
import lam.nodes.TransitionNode;
import lam.size.Exact;
import lam.size.Peak;
import lam.size.Size;
import lam.speed.Stepper;
import org.jspecify.annotations.Nullable;

/**
 * Call by need with the figures of call by name: a closure's run to an abstraction is made once,
 * recorded as a {@link Memo}, and replayed wherever the closure is entered again.
 *
 * <p>Not recording, or not replaying, is always correct. That is what keeps limits exact, output in
 * order, and the update frames few.
 */
public final class Sharing implements Stepper {
  private final SpaceKam machine;
  private final Store store;
  private final Frames frames = new Frames();
  private Ledger ledger;
  private boolean restarted;

  /** Closures of one closed term are equal. Weakly held, so a closed stream is not kept whole. */
  private final Map<Code, WeakReference<MemoClosure>> closed = new IdentityHashMap<>();

  public Sharing(SpaceKam machine, ExactMeter meter) {
    this.machine = machine;
    store = machine.store();
    ledger =
        meter.gauge().isSplit()
            ? new ExactLedger(machine.tally(), meter, Peak.of(Size.ZERO))
            : new LongLedger(machine.tally(), meter);
  }

  @Override
  public void advance(int work, @Nullable Exact until) {
    if (ledger instanceof LongLedger narrow && narrow.isOutgrown()) {
      ExactLedger exact = narrow.exact();
      frames.replaceAll(frame -> ((LongLedger.LongFrame) frame).exact(exact));
      ledger = exact;
    }
    ledger.open(until);
    TransitionNode node = restarted ? enter(store.entered()) : machine.node();
    restarted = false;
    machine.moveTo(run(node, work));
    ledger.close();
  }

  /** A run that had output or got stuck cannot be replayed. */
  @Override
  public void interrupt() {
    frames.clear();
  }

  @Override
  public void restart() {
    interrupt();
    restarted = machine.node().kind().isSearch();
  }

  /** Like {@code Loop}, it names each node class so that the transitions are inlined. */
  private TransitionNode run(TransitionNode first, int work) {
    Ledger figures = ledger;
    Meter meter = figures.meter();
    TransitionNode node = first;
    for (int left = work; ; left--) {
      if (store.depth() == frames.floor() && node.kind().isBeta()) {
        update(node, meter);
        if (store.depth() == 0) {
          return node;
        }
      }
      if (left == 0 || !figures.allowsMore()) {
        return node;
      } else if (node instanceof BetaNwNode beta) {
        beta.apply(store, meter);
        figures.made(Transition.BETA_NW);
      } else if (node instanceof SubNode sub) {
        sub.apply(store, meter);
        figures.made(Transition.SUB);
        node = enter(store.entered());
        continue;
      } else if (node instanceof BetaWNode beta) {
        beta.apply(store, meter);
        figures.made(Transition.BETA_W);
      } else if (node instanceof SeaVNode search) {
        search.apply(store, meter);
        figures.made(Transition.SEA_V);
        if (search.copies()) {
          MemoClosure.share(store.peek(0));
        }
      } else if (node instanceof SeaNvNode search) {
        search.apply(store, meter);
        figures.made(Transition.SEA_NV);
        for (int i = 0; i < search.copied().count(); i++) {
          MemoClosure.share(store.lookup(search.copied().get(i)));
        }
      } else if (node instanceof InputNode search) {
        search.apply(store, meter);
        figures.made(Transition.SEA_NV);
      } else {
        return node;
      }
      node = node.next();
    }
  }

  /** Goes on in a closure, or in its result if that is known. Gives the first node. */
  private TransitionNode enter(Closure closure) {
    Closure target = closure;
    if (closure instanceof MemoClosure entered && entered.isShared()) {
      if (entered.isThunk()) {
        target = force(entered.code().freeIndices().length == 0 ? canonical(entered) : entered);
      } else {
        entered.shareEntries();
      }
    }
    return machine.load(target);
  }

  /** Replays the thunk's run and gives its result, or else gives the thunk itself. */
  private Closure force(MemoClosure thunk) {
    Memo memo = thunk.memo();
    if (memo == null) {
      frames.push(ledger.begin(thunk, store.depth()));
      return thunk;
    }
    return ledger.replay(thunk, memo) ? memo.result() : thunk;
  }

  private MemoClosure canonical(MemoClosure thunk) {
    WeakReference<MemoClosure> reference = closed.get(thunk.code());
    MemoClosure known = reference == null ? null : reference.get();
    if (known == null) {
      closed.put(thunk.code(), new WeakReference<>(thunk));
    }
    return known != null ? known : thunk;
  }

  /** At an abstraction, every frame that began at this depth has its result. */
  private void update(TransitionNode abstraction, Meter meter) {
    if (frames.hasOneAt(store.depth())) {
      Closure entered = store.entered();
      Closure result =
          entered != Closure.NONE && entered.term() == abstraction.site().term()
              ? entered
              : meter.close(abstraction.rest(), abstraction.environment(), store);
      ((MemoClosure) result).shareEntries();
      do {
        Frame frame = frames.pop();
        frame.thunk.remember(frame.end(result));
      } while (frames.hasOneAt(store.depth()));
    }
  }
}
