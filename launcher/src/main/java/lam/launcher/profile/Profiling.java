package lam.launcher.profile;

import java.util.List;
import lam.cost.MachineKind;
import lam.launcher.console.Endings;
import lam.launcher.console.Session;
import lam.launcher.console.Sink;
import lam.launcher.console.Status;
import lam.request.Glossary;
import lam.request.Program;
import lam.request.Request;
import lam.request.Settings;
import lam.request.SpaceProfile;
import lam.view.names.Vocabulary;
import lam.view.run.ProfileView;
import lam.view.style.Style;

/** Asks for a profile, and writes the {@code top} rows of each table. */
public record Profiling(Session session, Style style, int top, Glossary glossary) {
  public Status write(Program program, Settings settings, Sink out) {
    if (settings.normalize() || settings.as() != null) {
      new Request(session.console().wording(), settings)
          .require(MachineKind.Ability.TOTAL_PROFILE, "a profile of the total");
    }
    Vocabulary vocabulary = session.vocabulary(glossary);
    SpaceProfile profile =
        session.ask(
            (requests, host) ->
                requests.profile(program, settings, host.showing(vocabulary, style, List.of())));
    session.console().out().flush();
    new ProfileView(profile, program, style, top, vocabulary).write(out);
    return Endings.tell(profile.report(), style, session.console());
  }
}
