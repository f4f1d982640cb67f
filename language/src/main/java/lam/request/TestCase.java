package lam.request;

import java.util.List;
import lam.term.Diagnostic;
import lam.term.Span;
import lam.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * A test that has been read.
 *
 * @param place where its name is written; null for an error that has no place
 * @param task if this is a submission's reduction: the one that the sheet asks for
 * @param isMarked whether it is a sheet's, with the answers of a submission
 */
public record TestCase(
    String name,
    @Nullable Span place,
    Claim claim,
    List<Written> terms,
    @Nullable TestCase task,
    boolean isMarked) {
  /** The name under which an error is listed that no test meets. No test can have it. */
  public static final String READING = "(reading)";

  /**
   * A term of a test.
   *
   * @param folded it has a free name for each use of a definition, whose origin is that one's term
   * @param term it has the definitions in their places
   */
  public record Written(Term folded, Term term, Span place) {}

  /** The same test, which cannot be checked. */
  public TestCase broken(Diagnostic cause) {
    return new TestCase(name, place, new Claim.Broken(cause), List.of(), null, isMarked);
  }

  public TestCase marked() {
    return new TestCase(name, place, claim, terms, task, true);
  }
}
