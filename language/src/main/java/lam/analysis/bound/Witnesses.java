package lam.analysis.bound;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import lam.analysis.growth.RealRuns;
import lam.cost.Costs;
import lam.inputs.InputSpelling;
import lam.request.Bound;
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
import lam.term.Exact;
import lam.term.Fault;
import lam.term.Term;
import lam.types.Family;
import org.jspecify.annotations.Nullable;

/**
 * Makes real runs of the program on concrete inputs, and remembers the worst. The ordinary engine
 * makes them, so a user who repeats one gets the same figures.
 */
final class Witnesses {
  /**
   * A run that follows a path of n transitions may take {@code FINISHING_FACTOR * n +
   * FINISHING_STEPS} to halt, since a whole run is a clearer witness than one that is cut short.
   */
  private static final int FINISHING_FACTOR = 4;

  private static final int FINISHING_STEPS = 10_000;

  private final BoundProblem problem;
  private final Progress progress;
  private Engine engine = new Engine(Tools.NONE);
  private @Nullable Witness worst;
  private Bound.@Nullable Flaw malformed;

  Witnesses(BoundProblem problem, Progress progress) {
    this.problem = problem;
    this.progress = progress;
  }

  /** A concrete input. Its term is null if the problem has no family of inputs. */
  private record Input(@Nullable Term term, int length, String spelling) {
    List<Term> terms() {
      return term == null ? List.of() : List.of(term);
    }
  }

  /** Gives the run with the most space so far. */
  @Nullable Witness worst() {
    return worst;
  }

  /** Gives the space of the worst run, or 0 before the first. */
  Exact most() {
    return worst == null ? Exact.ZERO : Exact.of(worst.space());
  }

  /** Gives the first run that has ended in malformed output or data. */
  Bound.@Nullable Flaw malformed() {
    return malformed;
  }

  /** Runs a finite word for at most this many transitions. */
  Witness run(Word word, long steps) {
    return noted(measure(inputOf(word), steps));
  }

  /**
   * Runs a finite word to its end if that comes soon after this many transitions, or else to there.
   */
  Witness follow(Word word, long steps) {
    long allowed = FINISHING_FACTOR * steps + FINISHING_STEPS;
    Witness whole = measure(inputOf(word), allowed);
    return whole.steps().longValueExact() < allowed ? noted(whole) : run(word, steps);
  }

  /**
   * Makes the one run of a program without inputs, and tells whether it halts or cycles within this
   * many polls of its host. If it does, it is the worst run.
   */
  boolean finishes(long polls) {
    var impatient =
        new Host() {
          private long left = polls;

          @Override
          public boolean proceed(Supplier<Costs> soFar) {
            return --left > 0 && progress.proceed(soFar);
          }
        };
    Report report =
        engine.runIfWellFormed(problem.program(), problem.realRun(Settings.Limits.NONE), impatient);
    if (progress.isInterrupted()) {
      throw new Stopped(Ending.INTERRUPTED, null);
    } else if (report == null
        || (report.ending() != Ending.HALTED && report.ending() != Ending.CYCLE)) {
      return false;
    }
    worst = witness(inputOf(Word.EMPTY), report);
    return true;
  }

  /**
   * Runs a finite word under the given host, with the check for cycles, and gives the flaw that the
   * run shows within this many transitions, if any.
   */
  Bound.@Nullable Flaw flawOn(Word word, long steps, Host host) {
    Input input = inputOf(word);
    Settings settings = problem.realRun(new Settings.Limits(BigInteger.valueOf(steps), null, true));
    Report report = engine.runIfWellFormed(problem.on(input.term), settings, host);
    if (report == null) {
      return explain(input, steps);
    } else if (!report.isEndless()) {
      return null;
    }
    return Bound.Flaw.stall(input.terms(), input.spelling, problem.io() != null, report.cause());
  }

  /** Gives the closures at the peak of a run, by their code. */
  List<SpaceProfile.Holder> holders(Witness run) {
    return new RealRuns(problem.program(), problem.inputs(), problem.settings(), progress)
        .holders(run.inputs(), run.steps());
  }

  private Input inputOf(Word word) {
    Family family = problem.family();
    if (family == null) {
      return new Input(null, 0, "");
    }
    var productions = new Productions(family);
    Term term = productions.term(word);
    return new Input(term, productions.length(word, term), InputSpelling.of(family, term));
  }

  private Settings limitedTo(long steps) {
    return problem.realRun(new Settings.Limits(BigInteger.valueOf(steps), null, false));
  }

  private Witness noted(Witness run) {
    worst = worst == null || run.space().compareTo(worst.space()) > 0 ? run : worst;
    return run;
  }

  private static Witness witness(Input input, Report report) {
    Costs costs = Objects.requireNonNull(report.allCosts());
    return new Witness(
        input.terms(), input.length, input.spelling, costs, report.ending() == Ending.HALTED);
  }

  /**
   * Runs an input. A run that ends in malformed output or data has no figures, so bisection then
   * finds the largest step limit that stops it before the error.
   */
  private Witness measure(Input input, long steps) {
    Program program = problem.on(input.term);
    var noCosts = new Costs(Map.of(), BigInteger.ZERO, BigInteger.ZERO, null);
    var longest = new Witness(input.terms(), input.length, input.spelling, noCosts, false);
    for (long good = -1, bad = steps + 1, next = steps; good + 1 < bad; next = (good + bad) / 2) {
      Report report = engine.runIfWellFormed(program, limitedTo(next), progress);
      if (report == null) {
        malformed = malformed != null ? malformed : explain(input, next);
        bad = next;
      } else {
        requireFinished(report);
        longest = witness(input, report);
        good = next;
      }
    }
    return longest;
  }

  /** Stops the search if the host or a full heap has stopped a run. */
  private void requireFinished(Report report) {
    if (report.ending() == Ending.INTERRUPTED || report.ending() == Ending.OUT_OF_MEMORY) {
      // The engine keeps the last program's memos, which may be what has filled the heap.
      engine = new Engine(Tools.NONE);
      throw new Stopped(report.ending(), null);
    }
  }

  /**
   * Repeats a run that is known to end in an error, this time for the error's message and place.
   */
  private Bound.Flaw explain(Input input, long steps) {
    try {
      Report report = engine.run(problem.on(input.term), limitedTo(steps), progress);
      throw new Stopped(report.ending(), null);
    } catch (Fault error) {
      return Bound.Flaw.malformed(input.terms(), input.spelling, error.diagnostic());
    }
  }
}
