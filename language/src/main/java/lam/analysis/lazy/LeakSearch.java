package lam.analysis.lazy;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.stream.IntStream;
import lam.analysis.heap.Footprint;
import lam.analysis.heap.HeapWalker;
import lam.analysis.heap.Places;
import lam.request.Bound.Witness;
import lam.request.Retention;
import lam.request.Shape;
import org.jspecify.annotations.Nullable;

/**
 * Tries to prove that the space by need has no bound. It guesses inputs from the path to the
 * largest state so far, and looks for a {@link Footprint} that repeats and grows on one of them.
 * Only that proof decides.
 *
 * <p>A guess may be an infinite input. The run on a long enough finite prefix makes the same moves
 * for as long as one likes, so finite inputs then take any amount of space too.
 */
final class LeakSearch {
  /** A guess repeats up to this many constructors of the path's input. */
  private static final int LONGEST_PERIOD = 8;

  /** A repetition that starts at the beginning of the input may skip up to this many. */
  private static final int EARLY_STARTS = 3;

  /** The first run that shows a leak has this many rounds of its input, and each next one twice. */
  private static final int FIRST_ROUNDS = 8;

  private static final int SHOWN_RUNS = 4;

  /** To pass a limit on space, further runs double the rounds up to this many. */
  private static final int MOST_ROUNDS = 1 << 15;

  /** A run that shows a leak gets this many transitions for each round and each constructor. */
  private static final long STEPS_PER_ROUND = 1000;

  /** The heap is examined after this many rounds, when the pile outweighs the rest of it. */
  private static final int EXAMINED_ROUNDS = 128;

  /** The run for that has at most this many transitions beyond the first round. */
  private static final long EXAMINED_STEPS = 1 << 18;

  /** A proved leak, the inputs on which it happens, and the end of its first round there. */
  record Leak(Footprint.Repeat stretch, Places inputs, long transitions) {}

  private LeakSearch() {}

  /** Spends about this much work on each guess, and polls between them. */
  static @Nullable Leak find(LazyProblem problem, Places path, long fuel, Runnable poll) {
    Shape shape = problem.settings().as();
    // A real run stops at a byte of the wrong length or at bad UTF-8, and a walker does not.
    if (shape != null && shape.hasBytes()) {
      return null;
    }
    for (Places guess : guesses(path)) {
      poll.run();
      HeapWalker walker = problem.start(guess);
      Footprint.Repeat repeat = Footprint.find(walker, fuel);
      if (repeat != null && repeat.growth() > 0) {
        return new Leak(repeat, guess, walker.machine().work());
      }
    }
    return null;
  }

  /**
   * Gives loops at the start, in the middle and at the end of the path's input, short ones first,
   * and then that input as it is.
   */
  private static List<Places> guesses(Places path) {
    int length = path.spine().size();
    var guesses = new ArrayList<Places>();
    for (int period = 1; period <= Math.min(length, LONGEST_PERIOD); period++) {
      var starts = new LinkedHashSet<Integer>();
      IntStream.range(0, EARLY_STARTS).forEach(starts::add);
      starts.addAll(List.of(length / 2, length - 2 * period, length - period));
      for (int start : starts) {
        Places tied = start < 0 || start + period > length ? null : path.tie(start, start + period);
        if (tied != null) {
          guesses.add(tied);
        }
      }
    }
    guesses.add(path.copy());
    return guesses;
  }

  /**
   * Tells what keeps the pile alive while it grows. At the peak of a whole run that may be hidden,
   * as when a chain of thunks is being forced.
   */
  static @Nullable Retention retention(LazyProblem problem, Leak leak, LazyRuns runs) {
    long more = Math.min(EXAMINED_STEPS, EXAMINED_ROUNDS * leak.stretch.transitions());
    long steps = leak.transitions + more;
    // The input gets one more round than the run starts, so that the run does not get to its end.
    int rounds = 1;
    HeapWalker walker = problem.start(leak.inputs);
    while (walker.machine().work() < steps) {
      Places.Place hole = walker.hole();
      if (hole != null) {
        rounds += leak.inputs.isLoop(hole) ? 1 : 0;
        walker.choose(leak.inputs.fixed(hole));
      }
      walker.move();
    }
    Places.Spelled inputs = leak.inputs.spell(rounds);
    Witness run = runs.measure(inputs, steps, false);
    return run == null ? null : runs.peakOf(run).retention();
  }

  /** Real runs that take more and more space. The last passes the user's limit, if it can. */
  static List<Witness> runs(Leak leak, LazyRuns runs, @Nullable BigInteger maxSpace) {
    var shown = new ArrayList<Witness>();
    for (int rounds = FIRST_ROUNDS; rounds <= MOST_ROUNDS; rounds *= 2) {
      Places.Spelled inputs = leak.inputs.spell(rounds);
      long steps =
          leak.inputs.isInfinite()
              ? leak.transitions * rounds + STEPS_PER_ROUND * inputs.size()
              : leak.transitions * rounds;
      Witness run = runs.measure(inputs, steps, false);
      if (run != null && (shown.isEmpty() || run.space().compareTo(shown.getLast().space()) > 0)) {
        shown.add(run);
      }
      if (shown.size() >= SHOWN_RUNS
          && (maxSpace == null || shown.getLast().space().compareTo(maxSpace) > 0)) {
        break;
      }
    }
    return shown.subList(Math.max(0, shown.size() - SHOWN_RUNS), shown.size());
  }
}
