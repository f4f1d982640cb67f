package lam.request;

import java.time.Duration;
import lam.term.Diagnostic;
import lam.term.Printer;
import lam.term.Remedy;
import lam.term.Term;

/** Whether two terms are equal by β, or by βη. */
public sealed interface Verdict {
  /** How long a comparison may take, unless the user limits its transitions instead. */
  Duration TIME_LIMIT = Duration.ofSeconds(10);

  /** The terms have a common reduct. */
  record Equal() implements Verdict {}

  /**
   * The terms reduce to {@code left} and {@code right}, which agree on the path to {@code position}
   * and differ there. Subterms off that path are {@link Printer#ELIDED}.
   *
   * @param depth how many arguments deep the difference lies
   * @param whole false if the path was too long to keep, so that its outer part is left out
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
