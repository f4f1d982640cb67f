package lam.launcher.commands;

import lam.service.Host;

import picocli.CommandLine.Command;
import lam.launcher.console.Console;
import lam.launcher.console.ConsoleHost;
import lam.service.Evaluator;
import java.util.function.Function;
import lam.service.MachineKind;
import picocli.CommandLine.Mixin;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import lam.service.Report;
import lam.launcher.render.ReportView;
import lam.launcher.console.Session;
import lam.service.Settings;
import lam.service.Shape;
import lam.launcher.console.Sink;
import lam.launcher.console.Status;
import lam.launcher.render.Style;

/** {@code lam run}. */
@Command(description = "Run a program, and give its result and costs.")
final class RunCommand implements Action {
  @Mixin private ProgramOptions programs = new ProgramOptions();
  @Mixin private LinesOption lines = new LinesOption();
  @Mixin private MachineOptions machine = new MachineOptions();

  @Option(names = "--normalize", description = "Go on to the full normal form. Takes open terms.")
  private boolean normalize;

  @Option(
      names = "--as",
      paramLabel = "SHAPE",
      description =
          "Show the result as nat, bool, string, list, scott-nat or scott-list. A list may name"
              + " the shape of its elements, as in list:nat.")
  private @Nullable Shape shape;

  @Option(names = "--no-cost", description = "Do not measure.")
  private boolean noCost;

  @Option(names = "--share", description = "Evaluate each closure once. The figures are the same.")
  private boolean share;

  @Mixin private FormatOptions output = new FormatOptions();

  @Override
  public Status run(Session session) {
    Console console = session.console();
    Settings settings = settings(session);
    Style style = output.style(console, lines.given);
    return output.write(
        console,
        programs.io != null,
        out -> {
          Function<ProgramOptions.Job, Status> run = job -> run(job, settings, session, style, out);
          if (lines.given) {
            return lines.each(
                programs, console, out, normalize, p -> run.apply(new ProgramOptions.Job(p, new byte[0])));
          }
          return run.apply(normalize ? programs.open(console) : programs.lazy(console));
        });
  }

  private Settings settings(Session session) {
    boolean io = programs.io != null;
    Usage.exclude(io && normalize, "--normalize", "--io", "the result is the output");
    Usage.exclude(io && shape != null, "--as", "--io", "the result is the output");
    Usage.exclude(noCost && machine.split, "--split", "--no-cost", "it measures");
    Usage.exclude(noCost && machine.limits.maxSpace != null, "--max-space", "--no-cost", "it measures");
    Settings weak = machine.settings(share, session);
    Settings.Measure measure = noCost ? Settings.Measure.NOTHING : weak.measure();
    return new Settings(weak.machine(), measure, share, weak.limits(), normalize, shape);
  }

  static Status run(ProgramOptions.Job job, Settings settings, Session session, Style style, Sink out) {
    Console console = session.console();
    Evaluator evaluator = session.evaluator();
    boolean couldShare = !settings.share() && settings.machine() == MachineKind.SPACE_KAM;
    for (int i = 0; i < Integer.getInteger("REP", 0); i++) { long t = System.nanoTime(); evaluator.run(job.program(), settings, Host.NONE); System.err.print((System.nanoTime()-t)/1000000 + " "); }
    Report report =
        ConsoleHost.serve(
            console, job.firstInput(), couldShare, host -> evaluator.run(job.program(), settings, host));
    String text = new ReportView(report, job.program(), style).render();
    if (out == console.err()) {
      console.out().flush();
      // The program's last line may have no end.
      out.print(console.terminals().out() && console.terminals().err() && !text.isEmpty() ? "\n" : "");
    }
    out.print(text);
    return Outcome.tell(report, style, console);
  }
}
