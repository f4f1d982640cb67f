package lam.launcher.commands;

import lam.launcher.console.Console;
import lam.syntax.Diagnostic;
import lam.service.Ending;
import lam.launcher.render.Endings;
import lam.launcher.render.Format;
import lam.service.Report;
import lam.launcher.console.Status;
import lam.launcher.render.Style;

/** Tells how a run ended. */
final class Outcome {
  private Outcome() {}

  /** JSON says it in the report, so there only a failure needs a message. */
  static Status tell(Report report, Style style, Console console) {
    Diagnostic why = Endings.explain(report);
    if (why != null && report.ending() == Ending.OUT_OF_MEMORY) {
      console.error(why);
    } else if (why != null && style.format() != Format.JSON) {
      console.tell("stopped", why);
    }
    return Status.of(report.ending());
  }
}
