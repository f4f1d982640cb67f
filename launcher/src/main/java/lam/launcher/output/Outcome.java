package lam.launcher.output;

import lam.launcher.console.Console;
import lam.launcher.console.Status;
import lam.request.Ending;
import lam.request.Report;
import lam.term.Diagnostic;

/** Tells how a run ended. */
public final class Outcome {
  private Outcome() {}

  /** JSON says it in the report, so there only a failure or a cause needs a message. */
  public static Status tell(Report report, Style style, Console console) {
    Diagnostic why = Endings.explain(report);
    if (why != null && report.ending() == Ending.OUT_OF_MEMORY) {
      console.error(why);
    } else if (why != null && (style.format() != Format.JSON || report.cause() != null)) {
      console.tell("stopped", why);
    }
    return Status.of(report.ending());
  }
}
