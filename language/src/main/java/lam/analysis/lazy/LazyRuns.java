package lam.analysis.lazy;

import java.math.BigInteger;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import lam.analysis.growth.RealRuns;
import lam.analysis.heap.Places;
import lam.cost.Costs;
import lam.cost.Measure;
import lam.inputs.InputSpelling;
import lam.request.Bound.Flaw;
import lam.request.Bound.Witness;
import lam.request.Ending;
import lam.request.Host;
import lam.request.Program;
import lam.request.Report;
import lam.request.Settings;
import lam.request.SpaceProfile;
import lam.run.Engine;
import lam.run.Tools;
import lam.run.drive.Stopped;
import lam.term.Fault;
import org.jspecify.annotations.Nullable;

/** Makes the real runs that go with a search by need, so that a user can repeat them. */
final class LazyRuns {
  /**
   * A run that follows a path of n transitions may take {@code FINISHING_FACTOR * n +
   * FINISHING_STEPS} to halt, since a whole run is a clearer witness than one that is cut short.
   */
  private static final int FINISHING_FACTOR = 4;

  private static final int FINISHING_STEPS = 10_000;

  /** A run may go this far beyond a suspect, which lets the engine find a long period. */
  private static final long CYCLE_STEPS = 1 << 22;

  private final LazyProblem problem;
  private final Host host;
  private final Engine engine = new Engine(Tools.NONE);
  private final Set<String> suspected = new HashSet<>();
  private @Nullable Witness worst;
  private @Nullable Flaw malformed;

  LazyRuns(LazyProblem problem, Host host) {
    this.problem = problem;
    this.host = host;
  }

  /** The run with the most space so far. */
  @Nullable Witness worst() {
    return worst;
  }

  /** The space of the worst run, or −1 before the first. */
  long most() {
    return worst == null ? -1 : worst.space().longValueExact();
  }

  /** The first run that has ended in malformed output or data. */
  @Nullable Flaw malformed() {
    return malformed;
  }

  /** Runs the inputs of a path to their end if that comes soon, or else as far as the path goes. */
  void follow(StateGraph.Path path) {
    Places.Spelled inputs = path.inputs().spell(0);
    long allowed = FINISHING_FACTOR * path.transitions() + FINISHING_STEPS;
    Witness run = measure(inputs, allowed, false);
    if (run == null || !run.halted()) {
      run = measure(inputs, path.transitions(), false);
    }
    // A run that goes wrong in the path's last state has no figures, so it is stopped before that.
    if (run == null && path.transitions() > 0) {
      run = measure(inputs, path.transitions() - 1, false);
    }
    worst = run != null && run.space().longValueExact() > most() ? run : worst;
  }

  /** Runs inputs for at most this many transitions. A run that goes wrong gives null. */
  @Nullable Witness measure(Places.Spelled inputs, long steps, boolean cycleCheck) {
    Report report = run(inputs, steps, cycleCheck);
    return report == null ? null : witness(inputs, report);
  }

  private Witness witness(Places.Spelled inputs, Report report) {
    Costs costs = Objects.requireNonNull(report.allCosts());
    boolean halted = report.ending() == Ending.HALTED;
    return new Witness(inputs.terms(), inputs.size(), spelling(inputs), costs, halted);
  }

  /** Tells whether the one run of a closed term halts or cycles within this many transitions. */
  boolean finishes(long steps) {
    var none = new Places.Spelled(List.of(), 0);
    Report report = run(none, steps, true);
    boolean ends =
        report != null && (report.ending() == Ending.HALTED || report.ending() == Ending.CYCLE);
    if (report != null && ends) {
      worst = witness(none, report);
    }
    return ends;
  }

  /** Runs the inputs of a path, unless that was done before, and gives what goes wrong. */
  @Nullable Flaw flawOn(StateGraph.Path path) {
    Places.Spelled inputs = path.inputs().spell(0);
    if (!suspected.add(spelling(inputs))) {
      return null;
    }
    Report report = run(inputs, path.transitions() + CYCLE_STEPS, true);
    if (report == null) {
      return malformed;
    }
    return report.isEndless()
        ? Flaw.stall(inputs.terms(), spelling(inputs), problem.io() != null, report.cause())
        : null;
  }

  private @Nullable Report run(Places.Spelled inputs, long steps, boolean cycleCheck) {
    Settings given = problem.settings();
    Settings settings =
        Settings.of(Measure.SIZES, new Settings.Limits(BigInteger.valueOf(steps), null, cycleCheck))
            .on(given.machine())
            .goingOn(given.normalize(), given.as());
    Program program = problem.on(inputs.terms());
    try {
      Report report =
          malformed == null
              ? engine.run(program, settings, host)
              : engine.runIfWellFormed(program, settings, host);
      if (report != null
          && (report.ending() == Ending.INTERRUPTED || report.ending() == Ending.OUT_OF_MEMORY)) {
        throw new Stopped(report.ending(), null);
      }
      return report;
    } catch (Fault error) {
      malformed = Flaw.malformed(inputs.terms(), spelling(inputs), error.diagnostic());
      return null;
    }
  }

  private String spelling(Places.Spelled inputs) {
    return IntStream.range(0, inputs.terms().size())
        .mapToObj(i -> InputSpelling.of(problem.inputs().families().get(i), inputs.terms().get(i)))
        .collect(Collectors.joining(" "));
  }

  /** What the heap holds at the peak of a run, and what keeps that alive. */
  SpaceProfile peakOf(Witness run) {
    return new RealRuns(problem.program(), problem.inputs(), problem.settings(), host)
        .peak(run.inputs(), run.steps());
  }
}
