package lam.analysis.lazy;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lam.cost.Costs;
import lam.cost.Transition;
import lam.request.Bound;
import lam.request.Bound.Flaw;
import lam.request.Bound.Witness;
import lam.request.Ending;
import lam.request.Host;
import lam.request.Program;
import lam.request.Retention;
import lam.request.Settings;
import lam.request.SpaceProfile;
import lam.run.drive.Stopped;
import lam.term.Diagnostic;
import lam.term.Exact;
import lam.term.Fault;
import lam.types.InputFamilies;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether a program's space by need has a constant bound, as far as that can be done. A
 * {@link StateGraph} proves a bound if it closes, and a {@link LeakSearch} proves a leak. The two
 * take turns, in rounds whose budget doubles.
 */
public final class LazySearch {
  /** The first round's budget, in states. Most small programs close within it. */
  private static final long FIRST_ROUND = 10_000;

  /** Each of the few dozen guesses at a leak gets one part in this many of a round's budget. */
  private static final int GUESS_DIVISOR = 32;

  private static final long LEAST_FUEL = 4000;

  /** The host is polled after this much work, which takes a few milliseconds. */
  private static final long WORK_PER_POLL = 1 << 15;

  /** The engine runs a closed term this many times further than the search, in the same time. */
  private static final int ENGINE_FACTOR = 40;

  /** From this round on, whole bytes are tried too, since a byte may have been read in two ways. */
  private static final long WHOLE_BYTES_ROUND = 300_000;

  /** Once a bound is proved, at most this many more states are spent on making it exact. */
  private static final long REFINING_STATES = 2_000_000;

  /** At most this many paths are run in the search for a flaw, each for up to a few ms. */
  private static final int MAX_SUSPECTS = 256;

  /** A limit on states is capped at this, so that the doubling budgets cannot overflow. */
  private static final long MAX_LIMIT = Long.MAX_VALUE / 1024;

  private final LazyProblem problem;
  private final Host host;
  private final LazyRuns runs;
  private final long maxStates;
  private final List<StateGraph> open = new ArrayList<>();
  private @Nullable StateGraph closed;
  private LeakSearch.@Nullable Leak leak;
  private boolean ranToItsEnd;
  private List<SpaceProfile.Holder> holders = List.of();
  private @Nullable Retention retention;
  private long states;
  private long work;
  private long polledAt;

  private LazySearch(LazyProblem problem, long usualLimit, Host host) {
    this.problem = problem;
    this.host = host;
    runs = new LazyRuns(problem, host);
    BigInteger given = problem.settings().limits().maxSteps();
    maxStates = given == null ? usualLimit : Exact.of(given).atMost(MAX_LIMIT);
  }

  /**
   * Searches until there is a verdict, or until a limit, the host or a full heap stops it.
   *
   * @param usualLimit the most states, unless the settings have a limit
   */
  public static Bound of(
      Program program, InputFamilies inputs, Settings settings, long usualLimit, Host host) {
    var search = new LazySearch(new LazyProblem(program, inputs, settings, true), usualLimit, host);
    Ending stopped = untilStopped(search::rounds);
    // The open graphs may have filled the heap.
    search.open.clear();
    return search.answer(stopped);
  }

  private static @Nullable Ending untilStopped(Runnable task) {
    try {
      task.run();
      return null;
    } catch (Stopped stop) {
      return stop.ending;
    } catch (OutOfMemoryError _) {
      return Ending.OUT_OF_MEMORY;
    }
  }

  private boolean hasBytes() {
    return IntStream.range(0, problem.inputs().count()).anyMatch(problem.inputs()::hasBytes);
  }

  private void rounds() {
    // A walker takes a stream that is given as a term for code, so only the engine can run that.
    if (!problem.hasListedInput()) {
      open.add(new StateGraph(problem, false));
    }
    for (long budget = FIRST_ROUND; ; budget *= 2) {
      if (budget >= WHOLE_BYTES_ROUND && open.size() == 1 && hasBytes()) {
        open.add(new StateGraph(problem, true));
      }
      for (StateGraph graph : open) {
        if (explore(graph, Math.min(maxStates, work + budget))) {
          settle(graph);
          return;
        } else if (seekLeak(graph, budget)) {
          return;
        }
      }
      work += open.isEmpty() ? budget : 0;
      if (runsToItsEnd(budget)) {
        return;
      } else if (work >= maxStates) {
        throw new Stopped(Ending.STEP_LIMIT, null);
      }
    }
  }

  /** Works on a graph until all work together has reached a total, and tells whether it closed. */
  private boolean explore(StateGraph graph, long total) {
    while (!graph.isClosed() && work < total) {
      long before = graph.states();
      work += graph.advance();
      states += graph.states() - before;
      if (work - polledAt >= WORK_PER_POLL) {
        poll(graph.peak());
      }
    }
    return graph.isClosed();
  }

  private void poll(long peak) {
    polledAt = work;
    var visited = Map.of(Transition.SUB, BigInteger.valueOf(states));
    if (!host.proceed(() -> new Costs(visited, BigInteger.valueOf(peak), null, null))) {
      throw new Stopped(Ending.INTERRUPTED, null);
    }
  }

  /** Takes a closed graph's bound. If no real run reaches it, whole bytes may give a better one. */
  private void settle(StateGraph graph) {
    closed = graph;
    for (StateGraph.Edge edge : graph.peaks()) {
      if (runs.most() < graph.peak()) {
        runs.follow(graph.pathThrough(edge));
      }
    }
    graph.malformed().stream().limit(1).forEach(edge -> runs.follow(graph.pathThrough(edge)));
    boolean isSpurious =
        runs.most() < graph.peak() || (!graph.malformed().isEmpty() && runs.malformed() == null);
    if (isSpurious && !graph.wholeBytes() && hasBytes()) {
      var finer = new StateGraph(problem, true);
      if (explore(finer, Math.min(maxStates, work + REFINING_STATES))) {
        settle(finer);
      }
    }
  }

  private boolean seekLeak(StateGraph graph, long budget) {
    if (graph.peaks().isEmpty()) {
      return false;
    }
    StateGraph.Path path = graph.pathThrough(graph.peaks().getFirst());
    boolean isOneRun = problem.inputs().count() == 0;
    long fuel = Math.max(LEAST_FUEL, isOneRun ? budget : budget / GUESS_DIVISOR);
    leak = LeakSearch.find(problem, path.inputs(), fuel, () -> poll(graph.peak()));
    if (leak == null) {
      runs.follow(path);
      BigInteger limit = problem.settings().limits().maxSpace();
      if (limit != null && BigInteger.valueOf(runs.most()).compareTo(limit) > 0) {
        throw new Stopped(Ending.SPACE_LIMIT, null);
      }
    }
    return leak != null;
  }

  /** The engine stores no states, so it finishes runs of closed terms that no graph could. */
  private boolean runsToItsEnd(long budget) {
    boolean isLimited = problem.settings().limits().maxSteps() != null;
    ranToItsEnd =
        problem.inputs().count() == 0
            && runs.finishes(isLimited ? Math.min(budget, maxStates) : ENGINE_FACTOR * budget);
    return ranToItsEnd;
  }

  /** Puts the answer together. Its runs may be interrupted, and the verdict still stands. */
  private Bound answer(@Nullable Ending stopped) {
    StateGraph graph = closed;
    LeakSearch.Leak proved = leak;
    var shown = new ArrayList<Witness>();
    if (proved != null) {
      untilStopped(
          () ->
              shown.addAll(LeakSearch.runs(proved, runs, problem.settings().limits().maxSpace())));
    }
    if (shown.isEmpty() && runs.worst() != null) {
      shown.add(runs.worst());
    }
    boolean isBounded = graph != null || ranToItsEnd;
    if (!isBounded && !shown.isEmpty()) {
      untilStopped(() -> examine(shown.getLast()));
    }
    return new Bound(
        isBounded
            ? Bound.Verdict.BOUNDED
            : proved != null ? Bound.Verdict.UNBOUNDED : Bound.Verdict.UNKNOWN,
        isBounded ? BigInteger.valueOf(graph != null ? graph.peak() : runs.most()) : null,
        shown,
        holders,
        retention,
        proved == null ? null : proved.stretch().endless(),
        isBounded || proved != null ? null : stopped,
        states,
        warnings(),
        graph != null && HeapProver.covers(problem, graph)
            ? () -> HeapProver.prove(problem, graph, host)
            : null,
        () -> Optional.ofNullable(graph == null ? runs.malformed() : flaw(graph)));
  }

  private void examine(Witness largest) {
    SpaceProfile peak = runs.peakOf(largest);
    holders = peak.holders();
    retention = leak == null ? peak.retention() : LeakSearch.retention(problem, leak, runs);
  }

  private List<Diagnostic> warnings() {
    var warnings = new ArrayList<Diagnostic>();
    if (closed != null && problem.inputs().count() > 0 && !closed.readsInput()) {
      warnings.add(Bound.IGNORES_INPUT);
    }
    Flaw malformed = runs.malformed();
    if (malformed != null) {
      warnings.add(malformed.diagnostic());
    }
    return warnings;
  }

  /** The graph shows where a run may go wrong or stall, and real runs decide whether one does. */
  private @Nullable Flaw flaw(StateGraph graph) {
    // A normal form or data may rightly be endless, and so may a closed term's silent run.
    boolean canStall = problem.io() != null || (problem.inputs().count() > 0 && !problem.goesOn());
    try {
      return Stream.of(
              graph.malformed(), canStall ? graph.silentCycles() : List.<StateGraph.Edge>of())
          .flatMap(edges -> edges.stream().limit(MAX_SUSPECTS))
          .map(edge -> runs.flawOn(graph.pathThrough(edge)))
          .filter(Objects::nonNull)
          .findFirst()
          .orElse(runs.malformed());
    } catch (Stopped _) {
      throw new Fault(Fault.Kind.LIMIT, "the check of the output was interrupted", null);
    }
  }
}
