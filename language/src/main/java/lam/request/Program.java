package lam.request;

import java.math.BigInteger;
import lam.term.Span;
import lam.term.Term;
import lam.term.Terms;
import org.jspecify.annotations.Nullable;

/**
 * The one term that a machine runs.
 *
 * @param inputSite the application in it whose argument is the input, for split space
 * @param io how its output is read, if the term is {@code Print (program input)}
 * @param home the user's text, where tools place whatever has no text of its own
 */
public record Program(Term term, Term.@Nullable App inputSite, @Nullable Io io, Span home) {
  /** A term by itself. If it is an application, its argument is the input. */
  public static Program of(Term term, Span home) {
    return new Program(term, term instanceof Term.App app ? app : null, null, home);
  }

  /** A program applied to an input. */
  public static Program applied(Term program, Term input, Span home) {
    return of(new Term.App(program, input, program.span() != null ? program.span() : home), home);
  }

  /** The constructors of the input. */
  public BigInteger inputSize() {
    return inputSite == null ? BigInteger.ZERO : Terms.size(inputSite.argument());
  }
}
