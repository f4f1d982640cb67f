package lam.launcher.commands;

import picocli.CommandLine.Command;
import lam.launcher.console.Console;
import lam.launcher.console.ConsoleHost;
import lam.syntax.Diagnostic;
import lam.launcher.render.Endings;
import lam.service.Evaluator;
import lam.launcher.render.Format;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import lam.service.Program;
import lam.service.Report;
import lam.launcher.render.ReportView;
import lam.launcher.console.Session;
import lam.service.Settings;
import lam.launcher.console.Sink;
import lam.launcher.console.Status;
import lam.launcher.render.Style;
import lam.launcher.render.TraceWriter;

/** {@code lam trace}. */
@Command(description = "Print the run as the paper's table, a state to a row.")
final class TraceCommand implements Action {
  @Mixin private ProgramOptions programs = new ProgramOptions();
  @Mixin private MachineOptions machine = new MachineOptions();

  @Option(names = "--full", description = "Elide no term, environment or stack.")
  private boolean full;

  @Mixin private FormatOptions output = new FormatOptions();

  @Override
  public Status run(Session session) {
    Console console = session.console();
    Settings given = machine.settings(false, session);
    Settings.Limits limits = given.limits();
    // Whoever asks for so many steps gets them all.
    boolean cycleCheck = limits.cycleCheck() && limits.maxSteps() == null;
    Settings settings =
        given.weak(given.machine(), new Settings.Limits(limits.maxSteps(), limits.maxSpace(), cycleCheck));
    Style style = output.style(console, false);
    Program program = programs.whole(console);
    return output.write(
        console, programs.io != null, out -> trace(program, settings, session, style, out, full));
  }

  static Status trace(
      Program program, Settings settings, Session session, Style style, Sink out, boolean full) {
    Console console = session.console();
    Evaluator evaluator = session.evaluator();
    TraceWriter writer = TraceWriter.of(out, style, settings.machine(), full);
    long[] number = {0};
    Report report;
    try {
      report =
          ConsoleHost.serve(
              console,
              host -> {
                host.noteOutput();
                return evaluator.trace(program, settings, host, state -> writer.state(number[0]++, state, null));
              });
    } finally {
      writer.end();
    }
    if (style.format() == Format.TEXT) {
      out.print("\n" + new ReportView(report, program, style).costs().text(style));
    }
    Diagnostic why = Endings.explain(report);
    if (why != null) {
      console.tell("stopped", why);
    }
    return Status.of(report.ending());
  }
}
