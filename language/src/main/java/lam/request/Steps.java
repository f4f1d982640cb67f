package lam.request;

import java.math.BigInteger;
import lam.rewriting.Strategy;
import lam.term.Diagnostic;
import lam.term.Occurrence;
import lam.term.Remedy;
import lam.term.Term;
import org.jspecify.annotations.Nullable;

/** How to rewrite a term by substitution. With {@code eta}, η steps follow a β-normal form. */
public record Steps(Strategy strategy, boolean eta, BigInteger maxSteps, boolean cycleCheck) {
  public static final BigInteger USUAL_LIMIT = BigInteger.valueOf(1000);

  /** The most constructors that a term on the way may have. */
  public static final int MAX_SIZE = 10_000_000;

  /**
   * The term after {@code number} steps.
   *
   * @param redex what the next step contracts; null in the last term
   * @param renamed the redex once the binders are renamed that would capture, if there are any
   */
  public record Step(long number, Term term, @Nullable Occurrence redex, @Nullable Term renamed) {
    public boolean isEta() {
      return redex != null && redex.term() instanceof Term.Lam;
    }

    /** The name of the rule that leaves the term. */
    public @Nullable String rule() {
      return redex == null ? null : isEta() ? "eta" : "beta";
    }
  }

  /**
   * Why there are no more steps.
   *
   * @param earlier after a cycle, the number of the step whose term has come again
   * @param endless after a limit, a proof on the machine that the steps would never end
   */
  public record End(Ending ending, Step last, long earlier, @Nullable Endless endless) {

    /** Why the reduction stopped before its strategy was done. Null if it was done. */
    public @Nullable Diagnostic whyStopped(Strategy strategy) {
      if (ending == Ending.HALTED) {
        return null;
      }
      String message =
          switch (ending) {
            case CYCLE, ENDLESS ->
                "the reduction never ends: step %d has the term of step %d again"
                    .formatted(last.number(), earlier);
            case STEP_LIMIT -> "the step limit of " + last.number() + " was reached";
            case SPACE_LIMIT ->
                "the next term would have more than the limit of " + MAX_SIZE + " constructors";
            default -> "the reduction was interrupted";
          };
      Diagnostic why;
      if (endless != null) {
        String never = ", and the reduction never ends: " + endless.pointAt("on the machine ");
        why = new Diagnostic(message + never, endless.code(), null);
      } else if (ending == Ending.SPACE_LIMIT) {
        why = new Diagnostic(message, null, null).offering(Remedy.RUN_ON_MACHINE);
      } else {
        why = ending.diagnostic(message);
      }
      boolean mayBeY =
          strategy == Strategy.VALUE && (endless != null || ending == Ending.STEP_LIMIT);
      return mayBeY ? why.offering(Remedy.RECURSION_WITH_Z) : why;
    }
  }
}
