package lam.request;

import lam.term.Span;
import org.jspecify.annotations.Nullable;

/**
 * Why a run never ends, though it may repeat no state: a stretch of it repeats.
 *
 * @param growth of the state from one round to the next
 * @param isEven whether the rounds are equally long, so that this is the growth of the space
 *     against the transitions; otherwise they get longer
 * @param code where the stretch passes, as near to the user's own text as it comes
 * @param piling the code of the closures that each round adds
 */
public record Endless(Growth growth, boolean isEven, @Nullable Span code, @Nullable Span piling) {
  /** How a size goes on. */
  public enum Growth {
    CONSTANT,
    LINEAR,
    POLYNOMIAL,
    EXPONENTIAL
  }

  /** What becomes of the space, as a clause. */
  public String describe() {
    String space =
        switch (growth) {
          case CONSTANT -> "its space stays constant";
          case LINEAR -> "its space grows linearly";
          case POLYNOMIAL -> "its space grows polynomially";
          case EXPONENTIAL -> "its space grows exponentially";
        };
    return isEven ? space : space + " from round to round";
  }
}
