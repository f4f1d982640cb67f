package lam.claims;

import java.math.BigInteger;
import java.util.List;
import java.util.Objects;
import lam.cost.Costs;
import lam.cost.Measure;
import lam.request.Claim;
import lam.request.CostGrowth.Cost;
import lam.request.Ending;
import lam.request.Report;
import lam.request.TestCase.Written;
import lam.request.TestResult;
import lam.request.TestResult.Status;

/** Checks claims about the cost of one normalization, and about costs on all inputs. */
record CostClaims(TestRuns runs) {
  TestResult check(Claim.Cost claim, Written term) {
    TestRuns chosen = runs.on(claim.machine());
    if (claim.inputs().count() == 0) {
      return oneRun(chosen, claim, term);
    }
    Cost cost = Cost.valueOf(claim.figure().name());
    return new AllInputClaims(chosen, cost, claim.limit(), claim.inputs(), term).check();
  }

  private static TestResult oneRun(TestRuns runs, Claim.Cost claim, Written term) {
    Report run = runs.normalize(term, runs.shortLimit(), Measure.SIZES);
    if (runs.mayGoOn(run.ending()) && !run.isEndless()) {
      run = runs.normalize(term, runs.limit(), Measure.SIZES);
    }
    if (run.isEndless()) {
      return TestResult.of(
          Status.FAILED,
          Equalities.endless(
              claim.machine().isByValue()
                  ? "by value the term reaches no normal form"
                  : "the term has no normal form",
              run,
              term.place()));
    }
    boolean halted = run.ending() == Ending.HALTED;
    BigInteger most = claim.limit().formula().floorAt(List.of());
    Costs total = run.total();
    BigInteger cost = total == null ? BigInteger.ZERO : figure(claim.figure(), total);
    // Costs never decrease, so even a run that a limit has stopped can refute the claim.
    if (cost.compareTo(most) > 0) {
      String what =
          switch (claim.figure()) {
            case SPACE -> "the space is";
            case TIME -> "the time is";
            case TRANSITIONS -> "the transitions are";
            case BETA -> "the β steps are";
          };
      return TestResult.failed(
          "%s %s%s, more than %s".formatted(what, halted ? "" : "at least ", cost, most),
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
}
