package lam.analysis.bound;

import java.math.BigInteger;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import lam.analysis.endless.Prover;
import lam.analysis.endless.Stretch;
import lam.analysis.frozen.FrozenStore;
import lam.request.Bound.Witness;
import lam.request.Endless;
import lam.types.Family;
import org.jspecify.annotations.Nullable;

/**
 * Looks for one input on which the space has no bound.
 *
 * <p>The input may be infinite, though the family's members are finite. Any number of transitions
 * reads only a finite prefix of it, so a long enough finite input gives the same states. The
 * verdict rests on the {@link Prover} alone. Real runs only illustrate it.
 */
final class Leaks {
  /** Each worst input is continued into at most this many periodic ones. Each costs a proof. */
  private static final int GUESSES = 3;

  /**
   * In early rounds the prover gets this many times the round's budget, since its steps are cheaper
   * than an exploration's, which hash-conses each state.
   */
  private static final int EARLY_FACTOR = 4;

  /**
   * Stretches that can be found at all are mostly short. So beyond this much work the prover gets
   * only one part in {@link #LATE_DIVISOR} of the budget, and the rest goes to the explorations.
   */
  private static final long AMPLE_WORK = 1_000_000;

  private static final int LATE_DIVISOR = 16;

  /** Runs grow in step with their inputs if they gain a pointer for at most this many elements. */
  private static final int ELEMENTS_PER_POINTER = 4;

  private final Witnesses witnesses;
  private final Progress progress;

  /** The inputs that are proved to run in constant space, and need no second try. */
  private final Set<Word> harmless = new HashSet<>();

  private final Set<Word> measured = new HashSet<>();
  private BoundProblem problem;
  private @Nullable GrowingRuns growing;
  private @Nullable Stretch proved;

  Leaks(BoundProblem problem, Witnesses witnesses, Progress progress) {
    this.problem = problem;
    this.witnesses = witnesses;
    this.progress = progress;
  }

  /** Gives the stretch that is proved to repeat and to grow, if one was found. */
  @Nullable Stretch proved() {
    return proved;
  }

  /** Gives real runs of growing space, if any were seen. */
  List<Witness> growing() {
    return growing == null ? List.of() : growing.shown();
  }

  /** Tells whether the machine alone has been seen to grow, so that proofs now check the output. */
  boolean checksOutput() {
    return problem.checksOutput();
  }

  /**
   * Tells whether real runs grow in step with their inputs. A search for a bound is then hopeless,
   * which it is not for a counter of fixed width, whose space rises slowly and then stops.
   */
  boolean growsWithInput() {
    List<Witness> runs = growing();
    if (runs.isEmpty()) {
      return false;
    }
    int longer = runs.getLast().length() - runs.getFirst().length();
    BigInteger larger = runs.getLast().space().subtract(runs.getFirst().space());
    return longer > 0 && larger.compareTo(BigInteger.valueOf(longer / ELEMENTS_PER_POINTER)) >= 0;
  }

  /** Lists the inputs that are worth a try: the simplest ones, and the worst ones made periodic. */
  List<Word> suspects(List<Word> worstInputs) {
    Family family = problem.family();
    var words = new LinkedHashSet<Word>();
    if (family != null) {
      words.addAll(new Productions(family).simplestInfiniteWords());
    }
    for (Word word : worstInputs) {
      words.addAll(word.continuations(GUESSES));
      words.add(word);
    }
    return List.copyOf(words);
  }

  /** Tries each suspect in a round of this budget, and tells whether a leak is proved on one. */
  boolean proveAny(List<Word> suspects, long budget) {
    long work = Math.min(EARLY_FACTOR * budget, AMPLE_WORK + budget / LATE_DIVISOR);
    // A single suspect gets only half, as if there were two.
    long each = work / Math.max(2, suspects.size());
    for (Word word : suspects) {
      progress.poll(witnesses.most());
      if (!harmless.contains(word) && prove(word, each)) {
        return true;
      }
    }
    return false;
  }

  private boolean prove(Word word, long work) {
    BoundProblem.Start start =
        problem.start(FrozenStore.plain(), family -> InputHoles.of(family, word));
    Stretch stretch = Prover.find(start.walker(), start.state(), work);
    if (stretch == null) {
      return false;
    } else if (stretch.growth() == Endless.Growth.CONSTANT) {
      harmless.add(word);
      return false;
    } else if (problem.io() != null && !problem.checksOutput()) {
      // The machine grows for ever, but a real run may stop at malformed output before it does.
      problem = problem.checkingOutput();
      return prove(word, work);
    }
    proved = stretch;
    growing = new GrowingRuns(word, witnesses);
    growing.illustrate(stretch.transitions(), problem.settings().limits().maxSpace());
    return true;
  }

  /** Looks for real runs that grow on an input. They are evidence for the user, and no proof. */
  void measure(Word word) {
    if (growing == null && measured.add(word)) {
      var runs = new GrowingRuns(word, witnesses);
      growing = runs.keepGrowing() ? runs : null;
    }
  }
}
