package lam.claims;

import java.math.BigInteger;
import lam.cost.Measure;
import lam.request.Claim;
import lam.request.Report;
import lam.request.TestCase.Written;
import lam.request.TestResult;
import lam.request.TestResult.Status;
import lam.request.Verdict;
import lam.term.Diagnostic;
import lam.term.Span;
import lam.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * Checks equalities as {@code lam equal} does, and also reports a side that is proved to diverge.
 */
record Equalities(TestRuns runs) {
  /** The outcome of comparing two terms. */
  private sealed interface Finding {}

  private record Compared(Verdict verdict) implements Finding {}

  /** One side has a normal form, and the run {@code endless} proves that the other has none. */
  private record OneIsEndless(boolean isLeft, Report endless, Term normalForm) implements Finding {
    TestResult result(Status status, String lead, Written left, Written right, Span place) {
      String message =
          "%sthe %s side has no normal form".formatted(lead, isLeft ? "left" : "right");
      return TestResult.of(status, Equalities.endless(message, endless, place))
          .showing("left", isLeft ? left.folded() : normalForm, isLeft)
          .showing("right", isLeft ? normalForm : right.folded(), !isLeft);
    }
  }

  TestResult check(Claim.Equality claim, Written left, Written right, boolean isMarked) {
    Span both = left.place().file().span(left.place().start(), right.place().end());
    // lam equal leaves a divergent side undecided. In marking, a divergent answer must fail ==, and
    // still must not pass /=.
    Status ifEndless = isMarked && claim.isEqual() ? Status.FAILED : Status.UNDECIDED;
    if (claim.isEqual()) {
      return require(left, right, "the two sides are not equal", both, ifEndless);
    }
    return switch (find(left, right)) {
      case Compared(Verdict.Undecided it) -> runs.undecided(it.why(), both);
      case Compared(Verdict.Equal _) ->
          TestResult.failed("the two sides are equal", both, null)
              .showing("both", value(left), false);
      case Compared(Verdict.Different _) -> TestResult.PASSED;
      case OneIsEndless it -> it.result(ifEndless, "", left, right, both);
    };
  }

  /** Passes if the terms are equal, and fails with the complaint if they are not. */
  TestResult require(Written left, Written right, String complaint, Span place, Status ifEndless) {
    return switch (find(left, right)) {
      case Compared(Verdict.Equal _) -> TestResult.PASSED;
      case Compared(Verdict.Undecided it) -> runs.undecided(it.why(), place);
      case Compared(Verdict.Different it) -> different(left, right, it, complaint, place);
      case OneIsEndless it ->
          it.result(
              ifEndless, ifEndless == Status.FAILED ? complaint + ": " : "", left, right, place);
    };
  }

  /** A failure if a quick comparison finds the terms different, or else null. */
  @Nullable TestResult refute(Written left, Written right, String complaint, Span place) {
    return runs.compare(left, right, runs.shortLimit()) instanceof Verdict.Different it
        ? different(left, right, it, complaint, place)
        : null;
  }

  private TestResult different(
      Written left, Written right, Verdict.Different where, String complaint, Span place) {
    return TestResult.failed(complaint, place, null)
        .showing("left", value(left), false)
        .showing("right", value(right), false)
        .differing(where);
  }

  /** Adds to a message why a run never ends, and points at the repeating code if that is known. */
  static Diagnostic endless(String message, Report run, Span place) {
    var endless = run.endless();
    return endless == null || endless.code() == null
        ? new Diagnostic(message + ", as its run never ends", place, null)
        : new Diagnostic(message + ", as this code repeats for ever", endless.code(), null);
  }

  /** Compares briefly, then looks for a divergent side, and only then spends the full limit. */
  private Finding find(Written left, Written right) {
    Verdict verdict = runs.compare(left, right, runs.shortLimit());
    if (!(verdict instanceof Verdict.Undecided undecided)) {
      return new Compared(verdict);
    }
    Finding endless = oneIsEndless(left, right, runs.shortLimit());
    if (endless != null) {
      return endless;
    }
    return new Compared(
        runs.mayGoOn(undecided.why()) ? runs.compare(left, right, runs.limit()) : verdict);
  }

  private @Nullable Finding oneIsEndless(Written left, Written right, BigInteger steps) {
    Report first = runs.normalize(left, steps, Measure.SIZES);
    Report second = runs.normalize(right, steps, Measure.SIZES);
    if (first.isEndless() && second.result() != null) {
      return new OneIsEndless(true, first, second.result());
    }
    return second.isEndless() && first.result() != null
        ? new OneIsEndless(false, second, first.result())
        : null;
  }

  /**
   * The term to show for a side: its normal form if a short run finds it, or else the side itself.
   */
  private Term value(Written side) {
    Term found = runs.normalize(side, runs.shortLimit(), Measure.NOTHING).result();
    return found != null ? found : side.term();
  }
}
