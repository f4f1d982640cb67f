package lam.request;

import lam.cost.MachineKind;
import lam.term.Diagnostic;
import lam.term.Remedy;
import org.jspecify.annotations.Nullable;

/** How one front end refers to its own controls, such as flags or buttons, in a message. */
public interface Wording {

  /** The name of an option, as the subject of "... does not go with ...". */
  String name(Request.Option option);

  /** How the user has chosen this machine, as in "--machine kam". */
  String name(MachineKind machine);

  /** A clause that says how to apply a remedy here, or null if this front end cannot apply it. */
  @Nullable String words(Remedy.Offer offer);

  /** The diagnostic as it is shown: its remedies have become clauses at the end of its hint. */
  default Diagnostic worded(Diagnostic diagnostic) {
    String hint = diagnostic.hint();
    for (Remedy.Offer offer : diagnostic.offers()) {
      String clause = words(offer);
      if (clause != null) {
        hint = hint == null ? clause : hint + separator(hint, offer.remedy()) + clause;
      }
    }
    return new Diagnostic(diagnostic.message(), diagnostic.span(), hint);
  }

  private static String separator(String before, Remedy next) {
    if (before.endsWith("?")) {
      return " ";
    }
    // Raising a limit is the alternative to whatever was advised before it.
    return next == Remedy.MORE_STEPS || next == Remedy.MORE_SPACE ? "; or " : "; ";
  }
}
