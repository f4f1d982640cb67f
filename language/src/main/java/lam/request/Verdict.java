package lam.request;

import java.time.Duration;
import lam.term.Diagnostic;
import lam.term.Printer;
import lam.term.Remedy;
import lam.term.Term;

/** Whether two terms are equal by β, or by βη. */
public sealed interface Verdict {
  /** How long a comparison may take, unless its transitions are limited instead. */
  Duration TIME_LIMIT = Duration.ofSeconds(10);

  /** They have a common reduct. */
  record Equal() implements Verdict {}

  /**
   * They reduce to these, which agree on the way to one position and cannot agree there. What has
   * no bearing on that is {@link Printer#ELIDED}.
   *
   * @param depth how many arguments the place lies within
   * @param whole false if the outer ones are left out, as there are many
   */
  record Different(Term left, Term right, int position, long depth, boolean whole)
      implements Verdict {}

  /** No difference was found, but a limit or a cycle left a part unknown. */
  record Undecided(Ending why) implements Verdict {

    /** The reason with its remedy. */
    public Diagnostic explain() {
      var plain = new Diagnostic(describe(), null, null);
      return switch (why) {
        case CYCLE, ENDLESS -> plain.offering(Remedy.SHOW_STEPS);
        case OUT_OF_MEMORY -> plain.offering(Remedy.MORE_MEMORY);
        default -> why.diagnostic(describe());
      };
    }

    public String describe() {
      return switch (why) {
        case CYCLE, ENDLESS -> "a part has no head normal form, as its run goes round in a cycle";
        case TIME_LIMIT -> "no difference was found in " + TIME_LIMIT.toSeconds() + " seconds";
        case INTERRUPTED -> "the comparison was interrupted";
        case OUT_OF_MEMORY -> "memory ran out";
        case STEP_LIMIT, SPACE_LIMIT, HALTED -> "no difference was found within the step limit";
      };
    }
  }
}
