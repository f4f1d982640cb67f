package lam.engine;

import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import lam.data.Costs;
import lam.data.StateView;
import lam.machine.Closure;
import lam.machine.ExactMeter;
import lam.machine.Gauge;
import lam.machine.Machine;
import lam.machine.Slots;
import lam.machine.Tally;
import lam.machine.WideMeter;
import lam.nodes.Block;
import lam.nodes.CodeTable;
import lam.nodes.SpaceKam;
import lam.nodes.Watched;
import lam.service.Settings;
import lam.sharing.Sharing;
import lam.size.Exact;
import lam.speed.FastStepper;
import lam.speed.Stepper;
import lam.syntax.Term;
import org.jspecify.annotations.Nullable;

/** A Space KAM with the stepper that suits its settings, or with tools watching it. */
public final class SpaceKamMachine implements Machine {
  /** Slices this short leave too little in the slots to be worth sweeping each time. */
  private static final int SWEEP_EVERY = 1 << 12;

  private final SpaceKam kam;
  private Stepper stepper;
  private final Watched watched;
  private final Tools tools;
  private final boolean sharing;
  private int unswept;

  SpaceKamMachine(Compiled code, Settings settings, Tools tools, Supplier<Object> scope) {
    this.tools = tools;
    sharing = settings.share();
    boolean measuring = settings.measure() != Settings.Measure.NOTHING;
    boolean split = settings.measure() == Settings.Measure.SPLIT_SIZES;
    if (split || sharing) {
      var meter = new ExactMeter(measuring, new Gauge(split, settings.limits().maxSpace()));
      kam = new SpaceKam(code.table(), meter);
      stepper = sharing ? new Sharing(kam, meter) : Stepper.plain(kam);
    } else {
      var meter = new WideMeter(measuring, settings.limits().maxSpace());
      kam = new SpaceKam(code.table(), meter);
      stepper = new FastStepper(kam, meter, code.jit());
    }
    watched = new Watched(kam, scope);
    if (!sharing && !isWatched()) {
      watched.offer();
    }
  }

  public SpaceKam kam() {
    return kam;
  }

  /** Counts how often each block runs to its end, at the price of the fast paths. */
  void countBlocks(Map<Block, long[]> counts) {
    stepper = Stepper.noting(kam, block -> counts.computeIfAbsent(block, _ -> new long[1])[0]++);
  }

  /** Sharing skips transitions, so there is nothing that a tool could be shown. */
  private boolean isWatched() {
    CodeTable table = kam.table();
    if (!sharing && tools.wantWholeProgram()) {
      table.roots().announce(table.start());
    }
    return !sharing && table.roots().isWatched();
  }

  @Override
  public Status status() {
    return kam.status();
  }

  @Override
  public void advance(int transitions, @Nullable Exact until) {
    for (int left = transitions; left > 0 && status() == Status.RUNNING; ) {
      int burst = Math.min(left, Tally.MAX_BURST);
      kam.store().reserveStack(burst);
      if (isWatched()) {
        watched.advance(burst);
      } else if (burst < left) {
        burst = stepper.advanceAbout(burst, until);
      } else {
        stepper.advance(burst, until);
      }
      kam.account().endBurst();
      left -= burst;
    }
    unswept += transitions;
    if (unswept >= SWEEP_EVERY) {
      kam.sweep();
      unswept = 0;
    }
  }

  void showFinal() {
    if (isWatched()) {
      watched.showFinal();
    }
  }

  /** The closure of a term without free indices. */
  Closure close(Term term) {
    return kam.account().close(kam.table().closed(term, false), Slots.EMPTY, kam.store());
  }

  /** The current term and environment as a closure. */
  Closure current() {
    return kam.account().close(kam.node().rest(), kam.node().environment(), kam.store());
  }

  /** Starts again from a closure applied to arguments. The stack must be empty. */
  void restart(Closure closure, List<Closure> arguments) {
    kam.enter(closure);
    stepper.restart();
    arguments.reversed().forEach(this::push);
  }

  void push(Closure argument) {
    kam.store().reserveStack(1);
    kam.store().push(argument);
  }

  /** Empties the stack, and gives what was on it, top first. */
  List<Closure> popAll() {
    var arguments = new Closure[depth()];
    for (int i = 0; i < arguments.length; i++) {
      arguments[i] = kam.store().pop();
    }
    return List.of(arguments);
  }

  @Override
  public Term focus() {
    return kam.node().site().term();
  }

  @Override
  public int depth() {
    return kam.store().depth();
  }

  @Override
  public void passMark() {
    stepper.interrupt();
    kam.moveTo(kam.node().next());
  }

  @Override
  public void read(Supplier<@Nullable Term> input) {
    kam.read(input.get());
  }

  @Override
  public Exact transitions() {
    return kam.tally().total();
  }

  @Override
  public Costs costs() {
    return kam.costs();
  }

  @Override
  public void restartPeak() {
    kam.account().restartPeak();
  }

  @Override
  public StateView view() {
    return kam.view();
  }

  @Override
  public int fingerprint() {
    int hash = depth();
    hash = 31 * hash + Long.hashCode(focus().cappedSize());
    for (Closure entry :
        kam.node().site().block().slotCount() <= Block.USUAL_SLOTS
            ? kam.environment()
            : List.<Closure>of()) {
      hash = 31 * hash + Long.hashCode(entry.term().cappedSize());
    }
    for (int i = 0; i < Math.min(depth(), 4); i++) {
      hash = 31 * hash + Long.hashCode(kam.store().peek(i).term().cappedSize());
    }
    return 31 * hash + kam.account().size().hashCode();
  }

  @Override
  public BooleanSupplier remember() {
    return new Snapshot(kam, sharing)::isCurrent;
  }
}
