package lam.claims;

import java.math.BigInteger;
import java.util.Objects;
import lam.cost.MachineKind;
import lam.cost.Measure;
import lam.request.Ending;
import lam.request.Host;
import lam.request.Program;
import lam.request.Report;
import lam.request.Requests;
import lam.request.Settings;
import lam.request.Suite;
import lam.request.TestCase.Written;
import lam.request.TestResult;
import lam.request.Verdict;
import lam.term.Diagnostic;
import lam.term.Remedy;
import lam.term.Span;
import org.jspecify.annotations.Nullable;

/**
 * Makes the requests for one test. They are limited by transitions and never by the clock, so that
 * marks are reproducible.
 */
record TestRuns(Requests requests, Settings given, MachineKind machine, Host host) {
  /**
   * The limit of a first, quick attempt. A run with a limit continues up to it even when it is
   * proved endless, so a short run finds most loops much sooner.
   */
  private static final BigInteger SHORT = BigInteger.valueOf(1_000_000);

  BigInteger limit() {
    return Objects.requireNonNullElse(
        given.limits().maxSteps(), BigInteger.valueOf(Suite.USUAL_LIMIT));
  }

  BigInteger shortLimit() {
    return limit().min(SHORT);
  }

  /** Whether a short run with this ending is worth repeating with the full limit. */
  boolean mayGoOn(Ending ending) {
    return ending == Ending.STEP_LIMIT && limit().compareTo(SHORT) > 0;
  }

  TestRuns withoutEta() {
    return new TestRuns(requests, given.withEta(false), machine, host);
  }

  TestRuns on(MachineKind chosen) {
    return new TestRuns(requests, given, chosen, host);
  }

  private Settings within(BigInteger steps, Measure measure) {
    return Settings.of(measure, new Settings.Limits(steps, null, true))
        .on(machine)
        .sharing(given.share());
  }

  Verdict compare(Written left, Written right, BigInteger steps) {
    return requests.compare(
        left.term(), right.term(), within(steps, Measure.NOTHING).withEta(given.eta()), host);
  }

  Report normalize(Written written, BigInteger steps, Measure measure) {
    return requests.run(
        Program.of(written.term(), written.place()),
        within(steps, measure).goingOn(true, null),
        host);
  }

  TestResult undecided(Ending why, @Nullable Span place) {
    Diagnostic reason =
        switch (why) {
          case STEP_LIMIT, SPACE_LIMIT, TIME_LIMIT, HALTED ->
              new Diagnostic("the limit of " + limit() + " transitions was reached", place, null)
                  .offering(Remedy.MORE_STEPS);
          case OUT_OF_MEMORY ->
              new Diagnostic("memory ran out", place, null).offering(Remedy.MORE_MEMORY);
          case CYCLE, ENDLESS, INTERRUPTED ->
              new Diagnostic(new Verdict.Undecided(why).describe(), place, null);
        };
    return TestResult.of(TestResult.Status.UNDECIDED, reason);
  }
}
