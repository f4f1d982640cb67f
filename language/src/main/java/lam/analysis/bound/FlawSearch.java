package lam.analysis.bound;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lam.cost.Costs;
import lam.request.Bound;
import lam.request.Ending;
import lam.request.Host;
import lam.request.Settings;
import lam.run.drive.Stopped;
import lam.term.Components;
import lam.term.Fault;
import lam.types.Family;
import org.jspecify.annotations.Nullable;

/**
 * Looks for an input on which a bounded program writes malformed output, or stalls: it goes on for
 * ever without reading or writing. Both are easy ways to stay within a bound.
 *
 * <p>The graph of an exploration that checks the output shows where either may happen: at a dead
 * end, or on a cycle that writes nothing. The graph is an over-approximation, so each such state is
 * only a suspect. The input that leads to it is run for real, and only that run is reported.
 */
final class FlawSearch {
  /** At most this many suspects of each kind are run, since each takes up to a millisecond. */
  private static final int MAX_SUSPECTS = 256;

  /** The lookahead is refined at most this often while the paths to suspects are spurious. */
  private static final int REFINEMENTS = 4;

  /** A refined exploration may visit this many more states than the first took. */
  private static final long REFINING_STATES = 200_000;

  /** A run may go this far beyond its suspect, which lets the engine find a period of a million. */
  private static final long CYCLE_STEPS = 1 << 25;

  /** All runs together may poll this often, which is about 250 million transitions. */
  private static final int POLLS = 1 << 14;

  private final Witnesses witnesses;
  private final Progress progress;
  private final Set<Word> tried = new HashSet<>();
  private int pollsLeft = POLLS;

  /** A hole that the path to a dead end, or to a cycle without reads, has read in two ways. */
  private Family.@Nullable Hole conflict;

  private FlawSearch(Witnesses witnesses, Progress progress) {
    this.witnesses = witnesses;
    this.progress = progress;
  }

  /** Searches the graph of a closed exploration. Failing that, a witness may have shown a flaw. */
  static Optional<Bound.Flaw> find(
      @Nullable Exploration closed, Witnesses witnesses, Progress progress) {
    if (closed == null || !canStall(closed.problem())) {
      return Optional.ofNullable(witnesses.malformed());
    }
    try {
      Bound.Flaw found = new FlawSearch(witnesses, progress).refine(closed);
      return Optional.ofNullable(found != null ? found : witnesses.malformed());
    } catch (Stopped _) {
      throw new Fault(Fault.Kind.LIMIT, "the check of the output was interrupted", null);
    }
  }

  /**
   * A normal form or data may rightly be endless, so only weak head runs on inputs are searched.
   */
  private static boolean canStall(BoundProblem problem) {
    Settings goal = problem.settings();
    return problem.io() != null
        || (problem.family() != null && !goal.normalize() && goal.as() == null);
  }

  private Bound.@Nullable Flaw refine(Exploration closed) {
    BoundProblem problem = closed.problem().checkingOutput();
    Lookahead lookahead = closed.lookahead();
    // The first exploration is sure to close: it only adds a count of bits to a finite graph.
    long maxStates = Long.MAX_VALUE;
    for (int refinements = 0; refinements <= REFINEMENTS; refinements++) {
      var exploration = new Exploration(problem, lookahead);
      while (!exploration.isClosed() && exploration.states() < maxStates) {
        progress.advance(exploration);
      }
      maxStates = Math.min(maxStates, exploration.states() + REFINING_STATES);
      conflict = null;
      Bound.Flaw flaw = exploration.isClosed() ? search(exploration) : null;
      if (flaw != null || conflict == null) {
        return flaw;
      }
      lookahead = lookahead.beyond(conflict);
    }
    return null;
  }

  private Bound.@Nullable Flaw search(Exploration exploration) {
    List<Exploration.Visit> visits = exploration.visits();
    int[][] edges = exploration.edges();
    IntPredicate isSilent = visit -> OutputMonitor.markOf(visits.get(visit).state()) == null;
    IntPredicate reads = visit -> edges[visit].length > 1;
    IntStream deadEnds =
        IntStream.range(0, edges.length)
            .filter(
                visit ->
                    edges[visit].length == 0
                        && exploration.problem().io() != null
                        && !OutputMonitor.isProperEnd(visits.get(visit).state()));
    IntStream idle =
        cycles(edges, isSilent.and(reads.negate())).mapToInt(component -> component[0]);
    // A silent cycle that reads is harmless if it moves on in the input. It stalls if it reads the
    // same place again and again, and the graph does not tell which.
    IntStream rereading =
        cycles(edges, isSilent)
            .flatMapToInt(Arrays::stream)
            .filter(reads)
            .flatMap(visit -> Arrays.stream(edges[visit]));
    Bound.Flaw flaw = runAll(exploration, deadEnds, true);
    flaw = flaw != null ? flaw : runAll(exploration, idle, true);
    return flaw != null ? flaw : runAll(exploration, rereading, false);
  }

  /** Gives the strongly connected components that have a cycle, among the visits that are kept. */
  private static Stream<int[]> cycles(int[][] edges, IntPredicate isKept) {
    var kept = new int[edges.length][];
    Arrays.setAll(kept, visit -> isKept.test(visit) ? edges[visit] : new int[0]);
    return Components.of(kept).stream()
        .filter(it -> it.length > 1 || Arrays.stream(kept[it[0]]).anyMatch(next -> next == it[0]));
  }

  /**
   * Runs the inputs that lead to the suspects, shortest paths first.
   *
   * @param areFlaws whether any run that really reaches one of the suspects is flawed
   */
  private Bound.@Nullable Flaw runAll(
      Exploration exploration, IntStream suspects, boolean areFlaws) {
    int[] numbers = suspects.toArray();
    Arrays.sort(numbers);
    for (int i = 0; i < Math.min(numbers.length, MAX_SUSPECTS) && pollsLeft > 0; i++) {
      progress.poll(exploration.peak());
      Replay replay = Replay.of(exploration, exploration.visits().get(numbers[i]));
      conflict = conflict == null && areFlaws ? replay.conflict() : conflict;
      for (Word word : replay.words()) {
        Bound.Flaw flaw = tried.add(word) ? run(word, replay.steps()) : null;
        if (flaw != null) {
          return flaw;
        }
      }
    }
    return null;
  }

  /** Runs a word that reaches a suspect in this many transitions. */
  private Bound.@Nullable Flaw run(Word word, long steps) {
    var host =
        new Host() {
          private long written;

          @Override
          public void write(int value) {
            written++;
          }

          // A run that has written more than its path has transitions is past its suspect.
          @Override
          public boolean proceed(Supplier<Costs> soFar) {
            return progress.proceed(soFar) && --pollsLeft > 0 && written <= steps;
          }
        };
    Bound.Flaw flaw = witnesses.flawOn(word, steps + CYCLE_STEPS, host);
    if (progress.isInterrupted()) {
      throw new Stopped(Ending.INTERRUPTED, null);
    }
    return flaw;
  }
}
