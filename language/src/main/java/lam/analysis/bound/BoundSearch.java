package lam.analysis.bound;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import lam.analysis.endless.Stretch;
import lam.request.Bound;
import lam.request.Bound.Witness;
import lam.request.Ending;
import lam.request.Settings;
import lam.request.SpaceProfile;
import lam.run.drive.Stopped;
import lam.term.Diagnostic;
import lam.term.Exact;
import lam.term.Fault;
import lam.term.Remedy;
import lam.types.Family;
import lam.types.InputFamilies;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether a program's space has a constant bound, as far as that can be done.
 *
 * <p>Two semi-decisions take turns, in rounds whose budget doubles. An {@link Exploration}
 * enumerates an over-approximation of the reachable states, and proves a bound if it closes. {@link
 * Leaks} tries to prove that the space grows for ever on one input.
 *
 * <p>The explorations are refined by counterexamples. The path to the largest state is replayed as
 * a real input. If the real run is as large, the figure is exact. If the path is spurious, because
 * it reads one place of the input in two ways, an exploration with more {@link Lookahead} joins.
 */
final class BoundSearch {
  /** The first round's budget, in states. Most small programs close within it. */
  private static final long FIRST_ROUND = 10_000;

  /**
   * From a round of this budget on, real runs are measured for growth. They prove nothing, so they
   * are made only once a proof has begun to look unlikely.
   */
  private static final long MEASURING_ROUND = 300_000;

  /**
   * A round takes up at most this many new explorations, so that refinement cannot starve leaks.
   */
  private static final int NEW_PER_ROUND = 3;

  /**
   * Once a bound is proved, more work can only make it exact. The whole search is then limited to
   * this many states, plus {@link #REFINING_FACTOR} times those that the proof took.
   */
  private static final long REFINING_STATES = 2_000_000;

  private static final int REFINING_FACTOR = 4;

  /**
   * An exploration of more states than this has paths that are too long to replay in each round.
   */
  private static final long MAX_REPLAYED = 1_000_000;

  /**
   * The engine polls its host about once in the time that the search takes for this many states.
   */
  private static final long STATES_PER_POLL = 200;

  /** A limit on states is capped at this, so that the doubling budgets cannot overflow. */
  private static final long MAX_LIMIT = Long.MAX_VALUE / 8;

  private final Progress progress;
  private final Witnesses witnesses;
  private final Leaks leaks;
  private final Climb climb;

  /** The explorations that have not closed, by rising lookahead. */
  private final List<Exploration> open = new ArrayList<>();

  private BoundProblem problem;

  /** The largest lookahead that an exploration has been started with. */
  private Lookahead furthest = Lookahead.NONE;

  /** The closed exploration with the least peak. */
  private @Nullable Exploration best;

  /** Whether the program has no inputs, and the engine has seen its one run halt or cycle. */
  private boolean ranToItsEnd;

  private long maxStates;

  private BoundSearch(BoundProblem problem, long usualLimit, Progress progress) {
    this.problem = problem;
    this.progress = progress;
    witnesses = new Witnesses(problem, progress);
    climb = new Climb(witnesses);
    leaks = new Leaks(problem, witnesses, progress);
    BigInteger given = problem.settings().limits().maxSteps();
    maxStates = given == null ? usualLimit : Exact.of(given).atMost(MAX_LIMIT);
  }

  /**
   * Searches until there is a verdict, or until a limit, the host or a full heap stops it.
   *
   * @param usualLimit the most states, unless the problem's settings have a limit
   */
  static Bound of(BoundProblem problem, long usualLimit, Progress progress) {
    var search = new BoundSearch(problem, usualLimit, progress);
    Ending stopped = untilStopped(search::rounds);
    if (!search.ranToItsEnd) {
      // The open explorations may have filled the heap.
      search.open.clear();
    }
    return search.answer(stopped);
  }

  /** Does some work, and tells what stopped it if it did not finish. */
  static @Nullable Ending untilStopped(Runnable work) {
    try {
      work.run();
      return null;
    } catch (Stopped stop) {
      return stop.ending;
    } catch (OutOfMemoryError _) {
      return Ending.OUT_OF_MEMORY;
    }
  }

  private void rounds() {
    open.add(new Exploration(problem, furthest));
    for (long budget = FIRST_ROUND; !isSettled(); budget *= 2) {
      List<Word> worstInputs = explore(budget);
      if (best == null && (seekLeak(worstInputs, budget) || runsToItsEnd(budget))) {
        return;
      } else if (progress.states() >= maxStates) {
        throw new Stopped(Ending.STEP_LIMIT, null);
      }
    }
  }

  /** Tells whether a bound is proved, and is either exact or beyond any further refinement. */
  private boolean isSettled() {
    return best != null && (open.isEmpty() || best.peak().equals(witnesses.most()));
  }

  /** Gives each open exploration its turn, and returns the inputs that lead to their peaks. */
  private List<Word> explore(long budget) {
    var worstInputs = new ArrayList<Word>();
    int turns = open.size() + NEW_PER_ROUND;
    for (int turn = 0, rank = 0; rank < open.size() && turn < turns && !isSettled(); turn++) {
      Exploration exploration = open.get(rank);
      // The shares 1, 1/4, 1/9, … add up to less than 2, however many explorations there are.
      long share = Math.max(FIRST_ROUND, budget / ((rank + 1L) * (rank + 1)));
      while (!exploration.isClosed()
          && exploration.states() < share
          && progress.states() < maxStates) {
        progress.advance(exploration);
      }
      if (isWorthReplaying(exploration)) {
        worstInputs.add(examinePeak(exploration));
      }
      if (exploration.isClosed()) {
        close(exploration);
        rank = 0;
      } else {
        rank++;
      }
    }
    return worstInputs;
  }

  /**
   * A large open exploration is replayed only if that may give a new worst run that matters: that
   * of a closed term, or one beyond the space limit.
   */
  private boolean isWorthReplaying(Exploration exploration) {
    Exact peak = exploration.peak();
    return exploration.isClosed()
        || exploration.states() <= MAX_REPLAYED
        || ((problem.family() == null || problem.exceedsSpaceLimit(peak))
            && peak.exceeds(witnesses.most()));
  }

  /**
   * Runs the inputs that lead to an exploration's peak, and refines the lookahead if none of them
   * reaches it. Returns the first of those inputs.
   */
  private Word examinePeak(Exploration exploration) {
    Word worst = null;
    Family.Hole conflict = null;
    for (Exploration.Visit peak : exploration.peaks()) {
      Replay replay = Replay.of(exploration, peak);
      climb.learn(replay);
      worst = worst == null ? replay.first() : worst;
      conflict = conflict == null ? replay.conflict() : conflict;
      for (Word word : replay.words()) {
        if (witnesses.worst() == null || exploration.peak().exceeds(witnesses.most())) {
          witnesses.follow(word, replay.steps());
        }
      }
      // The peak of an open exploration is provisional, so one path to it is enough.
      if (!exploration.isClosed() || !exploration.peak().exceeds(witnesses.most())) {
        break;
      }
    }
    // Hill climbing reorders letters, and those of a Church numeral have a fixed order.
    if (exploration.isClosed() && conflict != null && problem.family() != Family.CHURCH) {
      climb.towards(exploration.peak());
    }
    if (conflict != null
        && exploration.peak().exceeds(witnesses.most())
        && exploration.lookahead().equals(furthest)) {
      furthest = furthest.beyond(conflict);
      open.add(new Exploration(problem, furthest));
    }
    if (!exploration.isClosed() && problem.exceedsSpaceLimit(witnesses.most())) {
      throw new Stopped(Ending.SPACE_LIMIT, null);
    }
    return worst == null ? Word.EMPTY : worst;
  }

  /** Records a bound, and drops the coarser explorations, which cannot give a better one. */
  private void close(Exploration closed) {
    open.subList(0, open.indexOf(closed) + 1).clear();
    if (best == null) {
      maxStates = Math.min(maxStates, REFINING_STATES + REFINING_FACTOR * progress.states());
    }
    best = best == null || best.peak().exceeds(closed.peak()) ? closed : best;
  }

  /** Tries to prove a leak on inputs like the worst ones so far, and tells whether it did. */
  private boolean seekLeak(List<Word> worstInputs, long budget) {
    List<Word> suspects = leaks.suspects(worstInputs);
    if (leaks.proveAny(suspects, budget)) {
      return true;
    } else if (leaks.checksOutput() && !problem.checksOutput()) {
      // The machine alone grows for ever on some input, so no open exploration can close. Real runs
      // may still be bounded, because they stop at malformed output.
      problem = problem.checkingOutput();
      furthest = Lookahead.NONE;
      open.clear();
      open.add(new Exploration(problem, furthest));
    }
    if (budget >= MEASURING_ROUND || progress.states() >= maxStates) {
      suspects.forEach(leaks::measure);
    }
    if (leaks.growsWithInput() && problem.settings().limits().maxSteps() == null) {
      maxStates = Math.min(maxStates, Bound.LIMIT_WHEN_GROWING);
    }
    return false;
  }

  /**
   * Lets the engine try the one run of a closed term, for as long as the search has taken. The
   * engine shares work and stores no states, so it finishes runs that no exploration could.
   */
  private boolean runsToItsEnd(long budget) {
    ranToItsEnd =
        problem.family() == null
            && problem.settings().limits().equals(Settings.Limits.NONE)
            && witnesses.finishes(budget / STATES_PER_POLL);
    return ranToItsEnd;
  }

  /**
   * Puts the answer together. Its illustrations may be interrupted, and the verdict still stands.
   */
  private Bound answer(@Nullable Ending stopped) {
    Exact space = best != null ? best.peak() : ranToItsEnd ? witnesses.most() : null;
    Stretch leak = leaks.proved();
    Bound.Verdict verdict =
        space != null
            ? Bound.Verdict.BOUNDED
            : leak != null ? Bound.Verdict.UNBOUNDED : Bound.Verdict.UNKNOWN;
    if (verdict == Bound.Verdict.UNKNOWN) {
      untilStopped(() -> leaks.suspects(List.of()).forEach(leaks::measure));
    }
    List<Witness> runs = runsToShow(space == null ? leaks.growing() : List.of());
    var holders = new ArrayList<SpaceProfile.Holder>();
    if (space == null && !runs.isEmpty()) {
      untilStopped(() -> holders.addAll(witnesses.holders(runs.getLast())));
    }
    return new Bound(
        verdict,
        space == null ? null : space.toBigInteger(),
        runs,
        holders,
        null,
        leak == null ? null : leak.in(problem.program().home()),
        verdict == Bound.Verdict.UNKNOWN ? stopped : null,
        progress.states(),
        warnings(),
        space != null && hasRules()
            ? () -> BoundDeriver.derive(best != null ? best : completed())
            : null,
        () -> FlawSearch.find(best, witnesses, progress));
  }

  private List<Witness> runsToShow(List<Witness> growing) {
    Witness worst = witnesses.worst();
    return growing.isEmpty() && worst != null ? List.of(worst) : growing;
  }

  /**
   * Bound types cover the weak head run by name. They know nothing of malformed output, and in them
   * a family of streams always has output.
   */
  private boolean hasRules() {
    Settings settings = problem.settings();
    return !settings.machine().isByValue()
        && !settings.normalize()
        && settings.as() == null
        && !problem.checksOutput()
        && problem.inputs().equals(InputFamilies.of(problem.inputs().families()));
  }

  /** Finishes the exploration of a run that the engine has made, since a derivation needs it. */
  private Exploration completed() {
    Exploration exploration = open.getFirst();
    while (!exploration.isClosed() && exploration.states() < maxStates) {
      progress.check();
      exploration.advance();
    }
    if (!exploration.isClosed()) {
      throw new Fault(
              Fault.Kind.LIMIT,
              "no certificate is written: the run has more than " + maxStates + " different states",
              null)
          .offering(Remedy.MORE_STATES);
    }
    return exploration;
  }

  private List<Diagnostic> warnings() {
    var warnings = new ArrayList<Diagnostic>();
    if (best != null && problem.family() != null && !best.readsInput()) {
      warnings.add(Bound.IGNORES_INPUT);
    }
    Bound.Flaw malformed = witnesses.malformed();
    if (malformed != null) {
      warnings.add(malformed.diagnostic());
    }
    return warnings;
  }
}
