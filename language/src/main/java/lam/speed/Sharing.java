package lam.speed;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import lam.data.Transition;
import lam.machine.Code;
import lam.machine.Counts;
import lam.machine.ExactClosure;
import lam.machine.ExactMeter;
import lam.machine.Machine;
import lam.machine.Memo;
import lam.machine.Store;
import lam.nodes.Block;
import lam.nodes.SpaceKam;
import lam.nodes.TransitionNode;
import lam.size.Exact;
import lam.size.Peak;
import lam.size.Size;
import lam.syntax.Term;
import org.jspecify.annotations.Nullable;

/**
 * Call by need with the figures of call by name: a closure's run to an abstraction is made once,
 * recorded as a {@link Memo}, and replayed wherever the closure is entered again.
 *
 * <p>Not recording, or not replaying, is always correct. That is what keeps limits exact, output in
 * order, and the update frames few.
 */
public final class Sharing implements Stepper {
  /** Frames may pile up to this many before chains of them are thinned. */
  private static final int FEW_FRAMES = 1 << 14;

  /** A closure whose run is being recorded, and the figures when it began. */
  private static final class Frame {
    final ExactClosure closure;
    final int depth;
    final Size stackSize;
    final Counts counts;
    final Exact time;

    /** The peak from the start of the frame below to the start of this one. */
    Peak peakBefore;

    Frame(ExactClosure closure, int depth, Size stackSize, Counts counts, Exact time, Peak peak) {
      this.closure = closure;
      this.depth = depth;
      this.stackSize = stackSize;
      this.counts = counts;
      this.time = time;
      peakBefore = peak;
    }
  }

  private final SpaceKam machine;
  private final Store store;
  private final ExactMeter meter;
  private List<Frame> frames = new ArrayList<>();
  private int thinAt = FEW_FRAMES;

  /** The peak since the top frame began. */
  private Peak peak = Peak.of(Size.ZERO);

  /** Closures of one closed term are equal. Weakly held, so a closed stream is not kept whole. */
  private final Map<Code, WeakReference<ExactClosure>> closed = new IdentityHashMap<>();

  public Sharing(SpaceKam machine, ExactMeter meter) {
    this.machine = machine;
    this.meter = meter;
    store = machine.store();
  }

  @Override
  public void advance(int work, @Nullable Exact until) {
    // Input may just have been read, which turns the term into an abstraction.
    update();
    for (int i = 0; i < work && machine.status() == Machine.Status.RUNNING; i++) {
      if (until != null && !until.exceeds(machine.tally().total())) {
        return;
      }
      Transition kind = machine.node().kind();
      machine.step();
      if (kind == Transition.SUB) {
        entered((ExactClosure) store.entered(), until);
      } else if (kind.isSearch() && meter.isMeasuring()) {
        peak = peak.max(Peak.of(meter.current()));
      }
      update();
    }
  }

  /** A run that had output or got stuck cannot be replayed. */
  @Override
  public void interrupt() {
    frames.clear();
  }

  private void entered(ExactClosure closure, @Nullable Exact until) {
    if (!(closure.term() instanceof Term.App)) {
      return;
    }
    ExactClosure shared = closure.code().freeIndices().length == 0 ? canonical(closure) : closure;
    Size stackSize = meter.isMeasuring() ? meter.current().minus(environment(closure)) : Size.ZERO;
    Memo memo = shared.memo();
    if (memo == null) {
      Counts counts = machine.tally().counts();
      frames.add(new Frame(shared, store.depth(), stackSize, counts, meter.gauge().time(), peak));
      peak = Peak.of(meter.current());
      if (frames.size() >= thinAt) {
        thin();
      }
    } else if (until == null
        || !machine.tally().total().plus(memo.counts().total()).exceeds(until)) {
      replay(memo, stackSize);
    }
  }

  private ExactClosure canonical(ExactClosure closure) {
    WeakReference<ExactClosure> reference = closed.get(closure.code());
    ExactClosure known = reference == null ? null : reference.get();
    if (known == null) {
      closed.put(closure.code(), new WeakReference<>(closure));
    }
    return known != null ? known : closure;
  }

  private static Size environment(ExactClosure closure) {
    return closure.splitSize().minus(Size.pointer(closure.code().isInput()));
  }

  private void replay(Memo memo, Size stackSize) {
    if (meter.isMeasuring()) {
      Peak reached = memo.peak().plus(stackSize);
      if (!meter.gauge().allows(reached.total())) {
        return;
      }
      peak = peak.max(reached);
      meter.gauge().reach(reached);
      meter.gauge().spend(memo.time().plus(memo.counts().total().times(stackSize.total())));
      meter.jumpTo(stackSize.plus(environment(memo.result())));
    }
    machine.tally().addReplayed(memo.counts());
    machine.enter(memo.result());
  }

  /** If the term is an abstraction, every frame that began at this depth has its result. */
  private void update() {
    if (!machine.node().kind().isBeta()
        || frames.isEmpty()
        || frames.getLast().depth != store.depth()) {
      return;
    }
    TransitionNode.Site site = machine.node().site();
    Block block = site.block();
    ExactClosure result =
        site.term() == block.term() && store.entered() instanceof ExactClosure entered
            ? entered
            : meter.close(block.restAt(site), block.environmentAt(site), store);
    Counts now = machine.tally().counts();
    while (!frames.isEmpty() && frames.getLast().depth == store.depth()) {
      Frame frame = frames.removeLast();
      Counts counts = now.minus(frame.counts);
      Exact ofStack = counts.total().times(frame.stackSize.total());
      Exact time = meter.gauge().time().minus(frame.time).minus(ofStack);
      frame.closure.remember(new Memo(result, counts, peak.minus(frame.stackSize), time));
      peak = peak.max(frame.peakBefore);
    }
  }

  /**
   * A loop of tail calls piles up frames at one depth, where call by name needs nothing. This drops
   * every other frame inside such chains.
   */
  private void thin() {
    var kept = new ArrayList<Frame>();
    for (int i = 0; i < frames.size(); i++) {
      Frame frame = frames.get(i);
      if (i % 2 == 1 && i + 1 < frames.size() && frames.get(i - 1).depth == frame.depth) {
        Frame above = frames.get(i + 1);
        above.peakBefore = above.peakBefore.max(frame.peakBefore);
      } else {
        kept.add(frame);
      }
    }
    frames = kept;
    thinAt = Math.max(FEW_FRAMES, 2 * kept.size() - FEW_FRAMES / 2);
  }
}
