package lam.request;

import java.util.List;
import lam.term.Diagnostic;
import lam.term.Span;
import lam.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * A test that has been read.
 *
 * @param place where the name is written; null for an error that has no place
 * @param points what the test is worth in marking
 * @param task for a reduction that a submission wrote, the sheet's exercise that it answers
 * @param isMarked whether the test comes from a sheet and runs with a submission's answers
 */
public record TestCase(
    String name,
    @Nullable Span place,
    int points,
    Claim claim,
    List<Written> terms,
    @Nullable TestCase task,
    boolean isMarked) {
  /** The points of a test that does not say what it is worth. */
  public static final int USUAL_POINTS = 1;

  /** The most points of one test, far above those of any course. */
  public static final int MAX_POINTS = 1_000_000;

  /** The name of the row for an error that belongs to no test. No real test can have this name. */
  public static final String READING = "(reading)";

  /**
   * A term of a test, in two forms.
   *
   * @param folded the term as it is written: each use of a definition is a free name, whose origin
   *     is the definition
   * @param term the term with the definitions substituted
   */
  public record Written(Term folded, Term term, Span place) {}

  /** The same test, turned into an error. */
  public TestCase broken(Diagnostic cause) {
    return new TestCase(name, place, points, new Claim.Broken(cause), List.of(), null, isMarked);
  }

  public TestCase claiming(Claim other) {
    return new TestCase(name, place, points, other, terms, task, isMarked);
  }

  public TestCase marked() {
    return new TestCase(name, place, points, claim, terms, task, true);
  }
}
