package lam.request;

import java.math.BigInteger;
import lam.term.Span;
import lam.term.Term;
import lam.term.Terms;
import org.jspecify.annotations.Nullable;

/**
 * The one term that a machine runs: the user's program, already applied to its input.
 *
 * @param inputSite the application whose argument is the input, which split space counts apart
 * @param io the unit of its output, if the term is {@code Print (program input)}
 * @param home the user's source, where debuggers show any code that has no place of its own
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

  /** The size of the input, in constructors. */
  public BigInteger inputSize() {
    return inputSite == null ? BigInteger.ZERO : Terms.size(inputSite.argument());
  }
}
