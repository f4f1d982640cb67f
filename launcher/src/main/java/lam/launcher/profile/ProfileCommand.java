package lam.launcher.profile;

import java.math.BigInteger;
import lam.launcher.console.Action;
import lam.launcher.console.Console;
import lam.launcher.console.Session;
import lam.launcher.console.Sink;
import lam.launcher.console.Status;
import lam.launcher.options.FormatOptions;
import lam.launcher.options.LinesOption;
import lam.launcher.options.MachineOptions;
import lam.launcher.options.ProgramOptions;
import lam.launcher.options.ProgramOptions.Reading;
import lam.launcher.output.Outcome;
import lam.launcher.output.Style;
import lam.request.Program;
import lam.request.Settings;
import lam.request.SpaceProfile;
import lam.term.Exact;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code lam profile}. */
@Command(description = "List the source places that hold the space at its peak.")
public final class ProfileCommand implements Action {
  @Mixin private ProgramOptions programs = new ProgramOptions();
  @Mixin private LinesOption lines = new LinesOption();

  @Option(
      names = "--top",
      paramLabel = "N",
      description = "Show N rows of each table; 10 by default. JSON and CSV have all holders.")
  private BigInteger top = BigInteger.TEN;

  @Mixin private MachineOptions machine = new MachineOptions();
  @Mixin private FormatOptions output = new FormatOptions();

  @Override
  public Status run(Session session) {
    session.refuseTools("lam profile");
    Console console = session.console();
    Style style = output.tableStyle(lines.given);
    machine.requireNodes("lam profile", "it counts the closures of space-kam and by-value");
    Settings settings = machine.settings();
    programs.readFor(machine.kind, session);
    return output.write(
        console,
        programs.io != null,
        out ->
            lines.each(
                programs,
                Reading.LAZY,
                session,
                out,
                program -> profile(program, settings, session, style, out)));
  }

  private Status profile(
      Program program, Settings settings, Session session, Style style, Sink out) {

    Console console = session.console();
    SpaceProfile profile =
        session.ask((requests, host) -> requests.profile(program, settings, host));
    console.out().flush();
    out.print(
        new ProfileView(profile, program, style, (int) Exact.of(top).atMost(Integer.MAX_VALUE))
            .render());
    return Outcome.tell(profile.report(), style, console);
  }
}
