package lam.request;

import java.util.function.IntFunction;
import lam.term.Span;
import lam.types.Proof;
import lam.write.NamedStep;
import org.jspecify.annotations.Nullable;

/** What typing a run came to. */
public sealed interface TypedRun {
  /** The most transitions that are typed, unless the user allows more. */
  int USUAL_LIMIT = 5_000_000;

  /**
   * The run halted. Its states are numbered from 0.
   *
   * @param proof the derivation of the whole term
   * @param states the derivation of each state, in a system of closure types
   * @param judgments the judgment of each state's term
   * @param places where each state's term was written
   */
  record Typed(
      Proof proof,
      int transitions,
      IntFunction<Proof> states,
      IntFunction<NamedStep> judgments,
      IntFunction<@Nullable Span> places)
      implements TypedRun {}

  /** It did not, or not within {@code limit} transitions. */
  record Refused(Report report, int limit) implements TypedRun {}

  /** What to tell of a run that passes its limit. */
  static String beyond(int limit) {
    return "the run is longer than the limit for typing, " + limit + " transitions";
  }
}
