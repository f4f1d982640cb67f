package lam.claims;

import java.math.BigInteger;
import java.util.Comparator;
import java.util.Objects;
import java.util.Optional;
import lam.cost.Costs;
import lam.cost.Measure;
import lam.request.Bound;
import lam.request.Claim;
import lam.request.Ending;
import lam.request.Program;
import lam.request.Report;
import lam.request.Settings;
import lam.request.TestCase.Written;
import lam.request.TestResult;
import lam.request.TestResult.Status;
import lam.term.Diagnostic;
import lam.term.Remedy;
import lam.term.Span;
import lam.types.Family;

/** Checks claims about the cost of one normalization, and about space on all inputs. */
record CostClaims(TestRuns runs) {
  TestResult check(Claim.Cost claim, Written term) {
    Family family = claim.family();
    return family == null ? oneRun(claim, term) : allInputs(claim.most(), family, term);
  }

  private TestResult oneRun(Claim.Cost claim, Written term) {
    Report run = runs.normalize(term, runs.shortLimit(), Measure.SIZES);
    if (runs.mayGoOn(run.ending()) && !run.isEndless()) {
      run = runs.normalize(term, runs.limit(), Measure.SIZES);
    }
    if (run.isEndless()) {
      return TestResult.of(
          Status.FAILED, Equalities.endless("the term has no normal form", run, term.place()));
    }
    boolean halted = run.ending() == Ending.HALTED;
    Costs total = run.total();
    BigInteger cost = total == null ? BigInteger.ZERO : figure(claim.figure(), total);
    // Costs never decrease, so even a run that a limit has stopped can refute the claim.
    if (cost.compareTo(claim.most()) > 0) {
      String what =
          switch (claim.figure()) {
            case SPACE -> "the space is";
            case TIME -> "the time is";
            case TRANSITIONS -> "the transitions are";
            case BETA -> "the β steps are";
          };
      return TestResult.failed(
          "%s %s%s, more than %s".formatted(what, halted ? "" : "at least ", cost, claim.most()),
          term.place(),
          null);
    }
    return halted ? TestResult.PASSED : runs.undecided(run.ending(), term.place());
  }

  private static BigInteger figure(Claim.Figure figure, Costs costs) {
    return switch (figure) {
      case SPACE -> Objects.requireNonNull(costs.space());
      case TIME -> Objects.requireNonNull(costs.time());
      case TRANSITIONS -> costs.transitions();
      case BETA -> costs.beta();
    };
  }

  private TestResult allInputs(BigInteger most, Family family, Written term) {
    Span place = term.place();
    var limits = new Settings.Limits(runs.given().limits().maxSteps(), most, true);
    Bound bound =
        runs.requests()
            .bound(
                Program.of(term.term(), place),
                family,
                Settings.of(Measure.SIZES, limits),
                runs.host());
    BigInteger space = bound.space();
    if (space != null && space.compareTo(most) <= 0) {
      return withinBound(bound, place);
    }
    Bound.Witness breaking =
        bound.witnesses().stream()
            .filter(it -> it.space().compareTo(most) > 0)
            .min(Comparator.comparing(Bound.Witness::space))
            .orElse(null);
    boolean isUnbounded = bound.verdict() == Bound.Verdict.UNBOUNDED;
    if (breaking != null) {
      String beyond =
          isUnbounded
              ? "; it has no bound"
              : space != null ? "; the bound for all inputs is " + space : "";
      return exceeded(describe(breaking) + ", more than " + most + beyond, place);
    } else if (isUnbounded) {
      // The leak is proved, although every input that exceeds the claim is too long to show.
      String largest =
          bound.witnesses().isEmpty() ? "" : ": " + describe(bound.witnesses().getLast());
      return exceeded(
          "the space has no bound, so longer inputs take more than " + most + largest, place);
    }
    return undecided(bound, most, place);
  }

  private static TestResult exceeded(String message, Span place) {
    return TestResult.of(
        Status.FAILED, new Diagnostic(message, place, null).offering(Remedy.SHOW_BOUND));
  }

  /** A program that loops or writes garbage needs little space, and must not pass for that. */
  private static TestResult withinBound(Bound bound, Span place) {
    Optional<Bound.Flaw> flaw = bound.flaw().get();
    if (flaw.isPresent()) {
      Diagnostic why = flaw.get().diagnostic();
      Span at = Objects.requireNonNullElse(why.span(), place);
      return TestResult.of(
          Status.FAILED, new Diagnostic(why.message(), at, why.hint(), why.offers()));
    }
    return bound.warnings().isEmpty()
        ? TestResult.PASSED
        : TestResult.of(
            Status.PASSED, new Diagnostic(bound.warnings().getFirst().message(), place, null));
  }

  private static String describe(Bound.Witness run) {
    return "on the input %s the space reaches %s".formatted(run.spelling(), run.space());
  }

  private TestResult undecided(Bound bound, BigInteger most, Span place) {
    Ending limit = bound.limit();
    if (limit == Ending.OUT_OF_MEMORY || limit == Ending.INTERRUPTED) {
      return runs.undecided(limit, place);
    }
    String proved =
        bound.space() != null
            ? "the least bound that was proved is " + bound.space()
            : "no bound was proved in " + bound.states() + " states";
    var reason =
        new Diagnostic(
            proved + ", and no input was found that takes more than " + most, place, null);
    return TestResult.of(
        Status.UNDECIDED, bound.space() != null ? reason : reason.offering(Remedy.MORE_STATES));
  }
}
