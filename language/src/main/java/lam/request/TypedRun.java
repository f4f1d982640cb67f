package lam.request;

import lam.term.Span;
import lam.types.Proof;
import lam.write.NamedStep;
import org.jspecify.annotations.Nullable;

/** What typing a run came to. */
public sealed interface TypedRun {
  /** The most transitions that are typed, unless the user allows more. */
  int USUAL_LIMIT = 5_000_000;

  /** The run halted. Its states are numbered from 0. */
  non-sealed interface Typed extends TypedRun {
    /** The derivation of ⊢ t : ★, or by value of ⊢₀ t : []. */
    Proof proof();

    int transitions();

    /** The derivation of ⊢ s : ★ for a state s, in a system of closure types. */
    Proof proofOfState(int number);

    /** The judgment of a state's term. By value, a sub and the state after it have one together. */
    NamedStep judgment(int number);

    /** Where a state's term was written. */
    @Nullable Span place(int number);
  }

  /** It did not, or not within {@code limit} transitions. */
  record Refused(Report report, int limit) implements TypedRun {}

  /** What to tell of a run that passes its limit. */
  static String beyond(int limit) {
    return "the run is longer than the limit for typing, " + limit + " transitions";
  }
}
