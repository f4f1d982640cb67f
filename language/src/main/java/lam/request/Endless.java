package lam.request;

import lam.term.Span;
import org.jspecify.annotations.Nullable;

/**
 * Why a run never ends, though it may repeat no state: a stretch of it repeats for ever, or it
 * never leaves some set of states. One pass through a stretch is a round.
 *
 * @param growth how the size of the state grows from round to round. It is null if the proof does
 *     not tell
 * @param isEven whether all rounds have equally many transitions, so that {@code growth} is also
 *     that of the space against the number of transitions. Otherwise the rounds get longer
 * @param code a place that each round passes, or else one on a loop of the proof, in the user's own
 *     text if there is one
 * @param piling the code of the closures that each round adds to the state
 */
public record Endless(
    @Nullable Growth growth, boolean isEven, @Nullable Span code, @Nullable Span piling) {
  /** How fast a size grows. */
  public enum Growth {
    CONSTANT,
    LINEAR,
    POLYNOMIAL,
    EXPONENTIAL
  }

  /** Says in a clause what {@link #code} is, and {@code where} the space grows how. */
  public String pointAt(String where) {
    return growth == null
        ? "the proof goes round this code, and does not tell how the space grows"
        : "this code repeats, and " + where + describe();
  }

  /** Says in a clause how the space grows, and against what that is measured. */
  public String describe() {
    if (growth == null) {
      return "the proof does not tell how its space grows";
    }
    String measure = isEven ? " with the number of transitions" : " from round to round";
    return switch (growth) {
      case CONSTANT -> "its space stays constant";
      case LINEAR -> "its space grows linearly" + measure;
      case POLYNOMIAL -> "its space grows polynomially" + measure;
      case EXPONENTIAL -> "its space grows exponentially" + measure;
    };
  }
}
