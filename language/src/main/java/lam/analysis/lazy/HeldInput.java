package lam.analysis.lazy;

import java.util.List;
import java.util.Random;
import java.util.function.IntSupplier;
import lam.analysis.heap.HeapWalker;
import lam.analysis.heap.Places;
import lam.machine.heap.Cell;
import lam.machine.heap.LazyMachine;
import lam.request.Host;
import lam.request.Program;
import lam.request.Settings;
import lam.types.Family;
import lam.types.InputFamilies;
import org.jspecify.annotations.Nullable;

/**
 * By name, tells whether a program goes back to a cell of its input after it has read far beyond
 * it. The paper counts the input as code, so that costs one pointer there. A real run has to keep
 * all that lies between.
 *
 * <p>It runs the Space KAM's transitions on a heap in which only the input's cells are updated. The
 * cells that have been read then form a chain, whose length is the distance from the front.
 */
public final class HeldInput {
  /** A run has read far beyond a cell if it has read this many more. */
  private static final int FAR = 64;

  /** A sampled stream has this many elements, and any other input this many constructors. */
  private static final int STREAM_LENGTH = 4 * FAR;

  private static final int OTHER_CHOICES = 8;

  /** Each sampled run gets this many moves, enough for quadratic work on a stream. */
  private static final long SAMPLE_MOVES = 400_000;

  /** The search for a proof gives up after this much work, which takes under a second. */
  private static final long PROOF_WORK = 1_000_000;

  private final LazyProblem problem;
  private final Host host;
  private boolean wentBack;

  private HeldInput(LazyProblem problem, Host host) {
    this.problem = problem;
    this.host = host;
  }

  /**
   * Gives true if a run was seen to go back, false if it is proved that none does, and otherwise
   * null.
   *
   * @param isBounded whether the program's space is constant, without which no proof can succeed
   */
  public static @Nullable Boolean of(
      Program program, InputFamilies inputs, boolean isBounded, Host host) {
    var search = new HeldInput(new LazyProblem(program, inputs, Settings.DEFAULT, true), host);
    var random = new Random(1);
    int[] turn = {0};
    for (IntSupplier bits :
        List.<IntSupplier>of(() -> 0, () -> 1, () -> turn[0]++ & 1, () -> random.nextInt(2))) {
      if (search.sample(bits)) {
        return true;
      }
    }
    return (isBounded && search.provesNoneDoes()) ? false : null;
  }

  private void watch(LazyMachine machine) {
    int ahead = 0;
    for (Cell cell = machine.target();
        cell != null && LazyMachine.isInputCell(cell.term()) && ahead <= FAR;
        cell = cell.entry(0)) {
      ahead++;
    }
    wentBack |= ahead > FAR;
  }

  private boolean sample(IntSupplier bits) {
    Places places = Places.tree(problem.inputs(), false);
    HeapWalker walker = problem.start(places);
    int elements = 0;
    int others = 0;
    host.check();
    for (long moves = 0; moves < SAMPLE_MOVES && !wentBack; moves++) {
      Places.Place hole = walker.hole();
      if (hole != null) {
        List<Places.Option> options = places.options(hole);
        Places.Option option = places.fixed(hole);
        if (places.isStream(hole)) {
          option = elements++ < STREAM_LENGTH ? options.getLast() : option;
        } else if (!places.isChosen(hole) && option.production().hole().equals(Family.BIT)) {
          option = options.get(bits.getAsInt());
        } else if (!places.isChosen(hole) && others++ < OTHER_CHOICES) {
          option = options.getLast();
        }
        walker.choose(option);
      }
      watch(walker.machine());
      if (walker.move() != HeapWalker.Move.MADE) {
        break;
      }
    }
    return wentBack;
  }

  private boolean provesNoneDoes() {
    var graph = new StateGraph(problem, false);
    graph.spy(this::watch);
    for (long work = 0; work < PROOF_WORK && !graph.isClosed() && !wentBack; ) {
      host.check();
      work += graph.advance();
    }
    return graph.isClosed() && !wentBack;
  }
}
