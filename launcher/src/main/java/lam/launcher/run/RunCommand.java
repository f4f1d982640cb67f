package lam.launcher.run;

import java.math.BigInteger;
import java.util.Locale;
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
import lam.launcher.options.ShareOption;
import lam.launcher.options.Usage;
import lam.launcher.output.Outcome;
import lam.launcher.output.ReportView;
import lam.launcher.output.Style;
import lam.request.Program;
import lam.request.Report;
import lam.request.Settings;
import lam.request.Shape;
import lam.term.Exact;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code lam run}. */
@Command(description = "Run a program, and give its result and costs.")
public final class RunCommand implements Action {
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

  @Mixin private ShareOption share = new ShareOption();

  @Option(
      names = "--repeat",
      paramLabel = "N",
      description =
          "Run N times in one process, and write the seconds of each run to standard error.")
  private @Nullable BigInteger repeat;

  @Mixin private FormatOptions output = new FormatOptions();

  @Override
  public Status run(Session session) {
    Console console = session.console();
    Settings settings = settings(session);
    Style style = output.style(lines.given);
    programs.readFor(machine.kind, session);
    return output.write(
        console,
        programs.io != null,
        out ->
            lines.each(
                programs,
                normalize ? Reading.OPEN : Reading.LAZY,
                session,
                out,
                program -> run(program, settings, session, style, out)));
  }

  private Settings settings(Session session) {
    boolean io = programs.io != null;
    Usage.exclude(io && normalize, "--normalize", "--io", "the result is the output");
    Usage.exclude(io && shape != null, "--as", "--io", "the result is the output");
    Usage.exclude(
        io && repeat != null,
        "--repeat",
        "--io",
        "lam expand makes one term of a program and its input");
    if (BigInteger.ZERO.equals(repeat)) {
      throw Usage.fault("--repeat needs at least 1", null);
    }
    Usage.exclude(noCost && machine.split, "--split", "--no-cost", "it measures");
    Usage.exclude(
        noCost && machine.limits.maxSpace != null, "--max-space", "--no-cost", "it measures");
    Settings settings = machine.settings(share.where(), session).goingOn(normalize, shape);
    return noCost ? settings.unmeasured() : settings;
  }

  private Status run(Program program, Settings settings, Session session, Style style, Sink out) {
    session.publish(programs.source.reader(session).definitions());
    Console console = session.console();
    Report report;
    long left = repeat == null ? 1 : Exact.of(repeat).atMost(Long.MAX_VALUE);
    do {
      long start = System.nanoTime();
      report = session.run(program, settings);
      if (repeat != null) {
        console
            .err()
            .println(String.format(Locale.ROOT, "%.6f s", (System.nanoTime() - start) / 1e9));
        console.err().flush();
      }
    } while (--left > 0 && !console.interrupt().isRequested());
    String text = new ReportView(report, program, style).render();
    if (out == console.err()) {
      console.out().flush();
      // The program's last line may have no end.
      out.print(
          console.terminals().out() && console.terminals().err() && !text.isEmpty() ? "\n" : "");
    }
    out.print(text);
    return Outcome.tell(report, style, console);
  }
}
