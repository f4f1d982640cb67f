package lam.claims;

import java.util.List;
import lam.cost.MachineKind;
import lam.request.Claim;
import lam.request.Ending;
import lam.request.Host;
import lam.request.Requests;
import lam.request.Settings;
import lam.request.TestCase;
import lam.request.TestCase.Written;
import lam.request.TestResult;
import lam.request.TestResult.Status;
import lam.term.Fault;

/** The entry point for checking a test. An error or a full heap becomes that test's result. */
public final class Claims {
  private Claims() {}

  /** Checks one test, with the limits of the settings. */
  public static TestResult check(TestCase test, Requests requests, Settings settings, Host host) {
    var runs = new TestRuns(requests, settings, MachineKind.SPACE_KAM, host);
    try {
      return check(test.claim(), test.terms(), test, runs);
    } catch (Fault fault) {
      return TestResult.of(
          fault.kind() == Fault.Kind.LIMIT ? Status.UNDECIDED : Status.ERROR, fault.diagnostic());
    } catch (OutOfMemoryError _) {
      return runs.undecided(Ending.OUT_OF_MEMORY, test.place());
    }
  }

  private static TestResult check(Claim claim, List<Written> terms, TestCase test, TestRuns runs) {
    return switch (claim) {
      case Claim.Broken it -> TestResult.of(Status.ERROR, it.cause());
      case Claim.Equality it ->
          new Equalities(runs).check(it, terms.getFirst(), terms.getLast(), test.isMarked());
      case Claim.Cost it -> new CostClaims(runs).check(it, terms.getFirst());
      case Claim.Property it ->
          new Properties(it, terms, runs, (each, filled) -> check(each, filled, test, runs))
              .check();
      case Claim.Reduction it -> new Reductions(runs).check(it, test);
    };
  }
}
