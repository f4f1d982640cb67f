package lam.run.lazy;

import java.util.Objects;
import lam.analysis.frozen.Goal;
import lam.analysis.heap.Footprint;
import lam.analysis.heap.HeapWalker;
import lam.analysis.heap.Places;
import lam.cost.MachineKind;
import lam.cost.Measure;
import lam.machine.heap.Heap;
import lam.machine.heap.Image;
import lam.machine.heap.LazyMachine;
import lam.machine.nodes.CodeTable;
import lam.request.Ending;
import lam.request.Endless;
import lam.request.Shape;
import lam.run.divergence.EndlessDetector;
import lam.run.divergence.Endlessness;
import lam.run.drive.Print;
import lam.term.Term;
import lam.types.InputFamilies;
import org.jspecify.annotations.Nullable;

/**
 * Decides when to try a proof that a run by need never ends, though it repeats no state. A {@link
 * Footprint} that recurs also tells how the space grows. Failing that, a proof by name shows that
 * the run is endless, since both machines halt on the same terms.
 */
public final class LazyEndless implements Endlessness {
  /** The first try comes after this many transitions, as it does by name. */
  private static final long FIRST_TRY = 1 << 20;

  /** From one try to the next, the work grows by this factor. */
  private static final int INTERVAL = 8;

  /**
   * A try gets one move for this many transitions, so that tries take a few percent of the time.
   */
  private static final int FUEL_DIVISOR = 8192;

  private static final long LEAST_FUEL = 2000;
  private static final long MAX_FUEL = 1 << 20;

  /**
   * The proof by name takes a tenth of a second, and a cycle by need would say more. So it waits
   * for this much work, unless memory is running away.
   */
  private static final long BY_NAME = 1 << 29;

  /** A run that holds this many pointers gets that proof at once, before it can fill the memory. */
  private static final long LARGE_HEAP = 1 << 20;

  /** A normal form grows outside the heap, by an estimated pointer for this many transitions. */
  private static final int STEPS_PER_POINTER = 8;

  private final CodeTable.Text text;
  private final Goal whole;

  /** Null once memory has run out. */
  private @Nullable LazyMachine machine;

  private Goal current = Goal.WEAK_HEAD;
  private long nextTry = FIRST_TRY;
  private boolean triedByName;
  private @Nullable Endless proof;

  /** {@code whole} is what the machine's program is run for. */
  public LazyEndless(LazyMachine machine, Goal whole) {
    this.machine = machine;
    this.whole = hasFieldsOfBytes(whole.shape()) ? Goal.WEAK_HEAD : whole;
    text = machine.table().text();
  }

  /** A real run stops at a field that is no byte or text, and a walker would go past it. */
  private static boolean hasFieldsOfBytes(@Nullable Shape shape) {
    return shape != null
        && (shape.kind() == Shape.Kind.DECLARED
            ? shape.hasBytes()
            : hasFieldsOfBytes(shape.element()));
  }

  @Override
  public void aim(Goal goal) {
    current = goal;
  }

  @Override
  public boolean isEndless(long silentWork) {
    LazyMachine running = Objects.requireNonNull(machine);
    long work = running.work();
    if (proof == null && work >= nextTry) {
      nextTry = INTERVAL * work;
      // A run that reads or writes is doing its job.
      if (silentWork >= work / 2 || current != Goal.WEAK_HEAD) {
        long held = current == Goal.NORMAL ? work / STEPS_PER_POINTER : running.heap().size();
        boolean byName = work >= BY_NAME || held >= LARGE_HEAP;
        attempt(Math.clamp(work / FUEL_DIVISOR, LEAST_FUEL, MAX_FUEL), byName);
      }
    }
    return proof != null;
  }

  @Override
  public @Nullable Endless explain(Ending ending) {
    if (ending == Ending.HALTED || ending == Ending.CYCLE) {
      return null;
    } else if (proof == null && ending != Ending.INTERRUPTED) {
      machine = ending == Ending.OUT_OF_MEMORY ? null : machine;
      try {
        attempt(INTERVAL * LEAST_FUEL, true);
      } catch (OutOfMemoryError _) {
        // The run is reported as it ended, without a proof.
      }
    }
    return proof;
  }

  /** Tries the initial state first, where rounds are shortest, and then the current one. */
  private void attempt(long fuel, boolean byName) {
    Goal goal = current == Goal.WEAK_HEAD ? current : whole;
    var table = new CodeTable(text, MachineKind.BY_NEED, Measure.SIZES, null);
    proof = prove(new LazyMachine(table, new Heap(true), null), goal, fuel);
    LazyMachine running = machine;
    if (proof == null
        && running != null
        && current == Goal.WEAK_HEAD
        && running.heap().size() <= INTERVAL * fuel) {
      var copy = new LazyMachine(running.table(), new Heap(true), null);
      new Image(running).restore(copy);
      proof = prove(copy, goal, fuel);
    }
    if (proof == null && byName && !triedByName && !Print.has(head(text.term()))) {
      triedByName = true;
      Endless endless = EndlessDetector.prove(text.term(), MachineKind.SPACE_KAM, goal);
      proof = endless == null ? null : new Endless(null, false, endless.code(), null);
    }
  }

  private static Term head(Term term) {
    return term instanceof Term.App app ? app.function() : term;
  }

  /** A stretch that neither grows nor answers is a cycle, whose period the driver finds. */
  private static @Nullable Endless prove(LazyMachine start, Goal goal, long fuel) {
    var walker = new HeapWalker(start, Places.all(InputFamilies.NONE, false), goal, null);
    Footprint.Repeat repeat = Footprint.find(walker, fuel);
    return repeat == null || (repeat.growth() == 0 && !repeat.answers()) ? null : repeat.endless();
  }
}
