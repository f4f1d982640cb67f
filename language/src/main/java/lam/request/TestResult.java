package lam.request;

import java.util.ArrayList;
import java.util.List;
import lam.term.Diagnostic;
import lam.term.Span;
import lam.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * The outcome of a test.
 *
 * @param reason why the test did not pass, or a warning about one that did
 * @param exhibits the terms that illustrate the reason
 * @param difference where two terms differ that should be equal
 */
public record TestResult(
    Status status,
    @Nullable Diagnostic reason,
    List<Exhibit> exhibits,
    Verdict.@Nullable Different difference) {
  public static final TestResult PASSED = new TestResult(Status.PASSED, null, List.of(), null);

  /** A test passes or fails only when that is proved. */
  public enum Status {
    PASSED,
    FAILED,
    /** A limit was reached before the claim was proved or refuted. */
    UNDECIDED,
    /** The test, or something that it needs, does not read or is missing. */
    ERROR
  }

  /**
   * A labelled term that is shown with a result.
   *
   * @param isLiteral whether the term is shown as it is, and not in the user's names
   */
  public record Exhibit(String label, Term term, boolean isLiteral) {}

  public static TestResult of(Status status, Diagnostic reason) {
    return new TestResult(status, reason, List.of(), null);
  }

  public static TestResult failed(String message, @Nullable Span place, @Nullable String hint) {
    return of(Status.FAILED, new Diagnostic(message, place, hint));
  }

  /** The same, with the remedies of its reason in a front end's words. */
  public TestResult worded(Wording wording) {
    return reason == null
        ? this
        : new TestResult(status, wording.worded(reason), exhibits, difference);
  }

  public boolean isPassed() {
    return status == Status.PASSED;
  }

  /** The same with one more exhibit. */
  public TestResult showing(String label, Term term, boolean isLiteral) {
    var more = new ArrayList<>(exhibits);
    more.add(new Exhibit(label, term, isLiteral));
    return new TestResult(status, reason, more, difference);
  }

  public TestResult differing(Verdict.@Nullable Different where) {
    return new TestResult(status, reason, exhibits, where);
  }
}
