package lam.speed;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.TruffleLanguage;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import com.oracle.truffle.api.nodes.ExplodeLoop.LoopExplosionKind;
import com.oracle.truffle.api.nodes.LoopNode;
import com.oracle.truffle.api.nodes.RootNode;
import java.util.List;
import java.util.Objects;
import lam.machine.Closure;
import lam.machine.LongMeter;
import lam.machine.Store;
import lam.machine.Tally;
import lam.syntax.Span;
import org.jspecify.annotations.Nullable;

/** What Graal compiles as a unit: some traces, and a loop that jumps from one to the next. */
final class RegionRootNode extends RootNode {
  /** Why a region returned. */
  enum Exit {
    /** The entered closure's code has no trace here. */
    ELSEWHERE,
    /** A trace gave up, near a limit or the bottom of the stack. */
    GAVE_UP,
    /** Not compiled yet. Interpreting a trace is much slower than {@link Loop}. */
    NOT_COMPILED
  }

  /** What one call counts for, so that the runtime compiles the region without seeing it run. */
  private static final int REPORTED_ITERATIONS = 1 << 20;

  /** The traces are numbered from here on. */
  private final int firstNumber;

  private final boolean measuring;
  @Children private final TraceNode[] traces;

  /** For each trace, the share of the dispatches that get as far as its test and choose it. */
  @CompilationFinal(dimensions = 1)
  private final double[] likelihoods;

  RegionRootNode(
      TruffleLanguage<?> language,
      List<TraceNode> traces,
      int[] visits,
      int firstNumber,
      boolean measuring) {
    super(language);
    this.traces = traces.toArray(TraceNode[]::new);
    this.firstNumber = firstNumber;
    this.measuring = measuring;
    likelihoods = new double[visits.length];
    double remaining = 1;
    for (int i = visits.length - 1; i >= 0; i--) {
      remaining += visits[i];
      likelihoods[i] = visits[i] / remaining;
    }
  }

  /** Makes the blocks point to their traces here. */
  void install() {
    for (int i = 0; i < traces.length; i++) {
      traces[i].block().setEntry(firstNumber + i);
    }
  }

  @Override
  public Object execute(VirtualFrame frame) {
    if (CompilerDirectives.hasNextTier()) {
      LoopNode.reportLoopCount(this, REPORTED_ITERATIONS);
      return Exit.NOT_COMPILED;
    }
    var registers = (Registers) frame.getArguments()[0];
    return registers.entered == Closure.NONE ? Exit.ELSEWHERE : run(registers);
  }

  private Exit run(Registers registers) {
    Store store = registers.store;
    Closure[] stack = CompilerDirectives.castExact(store.stack(), Closure[].class);
    var meter = new LongMeter(measuring);
    meter.copy(registers.meter);
    Closure closure = registers.entered;
    long counts = registers.counts;
    long lastStart = registers.countsLimit - Tally.packedTotal(Planner.MAX_PATH_COST);
    Exit exit = Exit.GAVE_UP;
    // Counting the laps tells Graal that the loop is short, and needs no safepoint.
    for (int laps = 0; laps < Tally.MAX_BURST; laps++) {
      int number = closure.code().entry() - firstNumber;
      if (CompilerDirectives.injectBranchProbability(
          .001, Integer.compareUnsigned(number, traces.length) >= 0)) {
        exit = Exit.ELSEWHERE;
        break;
      } else if (TraceNode.rarely(counts >= lastStart)) {
        break;
      }
      var lap = new Lap(store, stack, measuring, registers.sizeLimit - meter.size);
      Closure next = dispatch(number, lap, closure);
      if (TraceNode.rarely(next == null)) {
        break;
      }
      closure = Objects.requireNonNull(next);
      counts += lap.counts;
      if (measuring) {
        meter.follow(lap.meter, Tally.totalOf(lap.counts));
      }
    }
    registers.entered = closure;
    registers.counts = counts;
    registers.meter.copy(meter);
    return exit;
  }

  /** Graal folds the tests into one jump table. */
  @ExplodeLoop(kind = LoopExplosionKind.FULL_UNROLL_UNTIL_RETURN)
  private @Nullable Closure dispatch(int number, Lap lap, Closure closure) {
    for (int i = 0; i < traces.length; i++) {
      if (CompilerDirectives.injectBranchProbability(likelihoods[i], number == i)) {
        return traces[i].start(lap, closure);
      }
    }
    return null;
  }

  @Override
  public boolean isInternal() {
    return true;
  }

  @Override
  protected boolean isInstrumentable() {
    return false;
  }

  @Override
  public String getName() {
    Span span = traces[0].block().span();
    String place = span == null ? "" : span.definition() != null ? span.definition() : "" + span;
    return traces.length + " traces around " + place;
  }

  @Override
  public String toString() {
    return getName();
  }
}
