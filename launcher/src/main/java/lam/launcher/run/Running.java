package lam.launcher.run;

import java.util.List;
import lam.launcher.console.Session;
import lam.request.Program;
import lam.request.Report;
import lam.request.Settings;
import lam.request.Watch;
import lam.view.names.Vocabulary;
import lam.view.style.Style;

/** Runs a program, with the watched calls and a wrong shape shown in the user's names. */
public record Running(Session session, Style style, Vocabulary vocabulary, List<Watch> watches) {
  public Report run(Program program, Settings settings) {
    return session.ask(
        (requests, host) ->
            requests.run(program, settings, host.showing(vocabulary, style, watches)));
  }
}
