package lam.launcher.run;

import java.math.BigInteger;
import java.util.List;
import lam.cost.Costs;
import lam.launcher.console.Console;
import lam.launcher.console.Session;
import lam.request.Ending;
import lam.request.Program;
import lam.request.Report;
import lam.request.Settings;
import lam.request.Watch;
import lam.term.Diagnostic;
import lam.view.names.Vocabulary;
import lam.view.style.Style;

/** Runs a program, with the watched calls and a wrong shape shown in the user's names. */
public record Running(Session session, Style style, Vocabulary vocabulary, List<Watch> watches) {
  public Report run(Program program, Settings settings) {
    return session.ask(
        (requests, host) ->
            requests.run(program, settings, host.showing(vocabulary, style, watches)));
  }

  /** Warns if the total has passed the space limit, which stops only the weak head run. */
  public static boolean warnOfTotal(Report report, Settings settings, Console console) {
    BigInteger limit = settings.limits().maxSpace();
    Costs total = report.total();
    BigInteger space = total == null ? null : total.space();
    if (limit == null
        || space == null
        || space.compareTo(limit) <= 0
        || report.ending() == Ending.SPACE_LIMIT) {
      return false;
    }
    console.warn(
        new Diagnostic(
            "the total's space is " + space + ", which is more than --max-space " + limit,
            null,
            "that limit covers only the weak head run of a closed term, and not the work of --as or"
                + " --normalize after it; --max-steps covers both"));
    return true;
  }
}
