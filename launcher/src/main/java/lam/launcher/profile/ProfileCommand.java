package lam.launcher.profile;

import java.math.BigInteger;
import lam.launcher.console.Action;
import lam.launcher.console.Console;
import lam.launcher.console.Session;
import lam.launcher.console.Status;
import lam.launcher.options.FormatOptions;
import lam.launcher.options.GoalOptions;
import lam.launcher.options.LinesOption;
import lam.launcher.options.MachineOptions;
import lam.launcher.options.ProgramOptions;
import lam.request.Request;
import lam.request.Settings;
import lam.term.Exact;
import lam.view.style.Style;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code lam profile}. */
@Command(description = "List the source places that hold the space at its peak.")
public final class ProfileCommand implements Action {
  @Mixin private ProgramOptions programs = new ProgramOptions();
  @Mixin private LinesOption lines = new LinesOption();
  @Mixin private GoalOptions goal = new GoalOptions();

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
    Request request = machine.request();
    goal.fill(request);
    programs.fill(request);
    request.requireNodes(
        "lam profile", "it counts the closures of space-kam, by-need and by-value");
    Settings settings = request.settings();
    int rows = (int) Exact.of(top).atMost(Integer.MAX_VALUE);

    return output.write(
        console,
        programs.io != null,
        out ->
            lines.each(
                programs,
                goal.reading(),
                session,
                out,
                item ->
                    new Profiling(item.session(), style, rows, item.glossary().get())
                        .write(item.program(), settings.resolved(item.glossary()), item.out())));
  }
}
