package lam.request;

import lam.term.Diagnostic;
import lam.term.Fault;
import lam.term.Remedy;
import lam.term.Span;
import lam.types.Proof;
import lam.write.NamedStep;
import org.jspecify.annotations.Nullable;

/** The outcome of typing a run: its derivation, or the reason why it has none. */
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

    /** The judgment of a state's term. By value, the states before and after a sub share one. */
    NamedStep judgment(int number);

    /** Where a state's term was written. */
    @Nullable Span place(int number);
  }

  /** The run did not halt, or not within {@code limit} transitions. */
  record Refused(Report report, int limit) implements TypedRun {

    /** Why the run has no type. */
    public Diagnostic explain() {
      return report.explain(
          switch (report.ending()) {
            case STEP_LIMIT ->
                new Diagnostic(beyond(limit), null, null).offering(Remedy.MORE_TYPED_STEPS);
            case CYCLE, ENDLESS ->
                new Diagnostic(report.why(), null, "only a run that halts has a type");
            default -> report.ending().diagnostic(report.why());
          });
    }
  }

  /** The typed run. Throws a fault that says why there is none. */
  default Typed require() {
    return switch (this) {
      case Typed typed -> typed;
      case Refused refused -> throw new Fault(Fault.Kind.LIMIT, refused.explain());
    };
  }

  /** The message for a run that is too long to be typed. */
  static String beyond(int limit) {
    return "the run is longer than the limit for typing, " + limit + " transitions";
  }
}
