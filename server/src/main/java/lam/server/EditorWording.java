package lam.server;

import lam.cost.MachineKind;
import lam.request.Request;
import lam.request.Wording;
import lam.term.Diagnostic;
import lam.term.Keyword;
import lam.term.Remedy;
import org.jspecify.annotations.Nullable;

/** An editor has no controls for a run, so its remedies name the command that has them. */
enum EditorWording implements Wording {
  WORDING;

  /** The message of a diagnostic, with its hint on a line of its own. */
  static String text(Diagnostic diagnostic) {
    String hint = WORDING.worded(diagnostic).hint();
    return diagnostic.message() + (hint == null ? "" : "\nhint: " + hint);
  }

  @Override
  public String name(Request.Option option) {
    return Keyword.of(option);
  }

  @Override
  public String name(MachineKind machine) {
    return "the machine " + Keyword.of(machine);
  }

  @Override
  public @Nullable String words(Remedy.Offer offer) {
    return switch (offer.remedy()) {
      case MORE_STEPS, MORE_STATES, MORE_MEMORY -> "lam on the command line can go further";
      case SHOW_BOUND -> "lam bound tells more";
      case SHOW_STEPS -> "lam steps shows how each term reduces";
      case SUBMISSIONS -> "a model answer in this file would let its tests run";
      case CALL_BY_VALUE -> "it runs with lam --machine by-value";
      default -> null;
    };
  }
}
