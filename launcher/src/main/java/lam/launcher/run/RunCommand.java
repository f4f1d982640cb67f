package lam.launcher.run;

import java.math.BigInteger;
import java.util.Locale;
import java.util.Objects;
import lam.answer.Certificate;
import lam.answer.EndlessCertificate;
import lam.launcher.console.Action;
import lam.launcher.console.Console;
import lam.launcher.console.Endings;
import lam.launcher.console.OutputFile;
import lam.launcher.console.Session;
import lam.launcher.console.Sink;
import lam.launcher.console.Status;
import lam.launcher.options.EtaOption;
import lam.launcher.options.FormatOptions;
import lam.launcher.options.GoalOptions;
import lam.launcher.options.LinesOption;
import lam.launcher.options.MachineOptions;
import lam.launcher.options.ProgramOptions;
import lam.launcher.options.ShareOption;
import lam.launcher.options.Usage;
import lam.launcher.options.WatchOption;
import lam.request.Glossary;
import lam.request.Program;
import lam.request.Report;
import lam.request.Request;
import lam.request.Settings;
import lam.term.Diagnostic;
import lam.term.Exact;
import lam.view.names.Vocabulary;
import lam.view.run.ReportView;
import lam.view.style.Format;
import lam.view.style.Style;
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

  @Mixin private GoalOptions goal = new GoalOptions();
  @Mixin private EtaOption eta = new EtaOption();

  @Option(names = "--no-cost", description = "Do not measure.")
  private boolean noCost;

  @Option(
      names = "--certificate",
      paramLabel = "FILE",
      description = "If the run is endless, write the proof, for lam check.")
  private @Nullable String certificate;

  @Mixin private ShareOption share = new ShareOption();
  @Mixin private WatchOption watch = new WatchOption();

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
    Request request = request();
    Settings settings = session.watchable(request.settings());
    Style style = output.style(lines.given);
    lines.inTurn = repeat != null || !watch.names.isEmpty();
    return output.write(
        console,
        programs.io != null,
        out ->
            lines.each(
                programs,
                goal.reading(),
                session,
                out,
                item -> run(item, request, settings, style)));
  }

  private Request request() {
    Usage.exclude(
        programs.io != null && repeat != null,
        "--repeat",
        "--io",
        "lam expand makes one term of a program and its input");
    Usage.exclude(
        lines.given && certificate != null, "--certificate", "--lines", "it is of one program");
    if (BigInteger.ZERO.equals(repeat)) {
      throw Usage.fault("--repeat needs at least 1", null);
    }
    Request request = machine.request();
    request.share = share.where();
    request.noCost = noCost;
    request.eta = eta.given;
    goal.fill(request);
    programs.fill(request);
    return request;
  }

  private Status run(LinesOption.Item item, Request request, Settings settings, Style style) {
    Program program = item.program();
    Session session = item.session();
    Sink out = item.out();
    Glossary glossary = item.glossary().get();
    session.publish(glossary.own());
    Vocabulary vocabulary = session.vocabulary(glossary);
    var running =
        new Running(session, style, vocabulary, watch.of(program, glossary, request, session));
    Console console = session.console();
    Report report;
    long left = repeat == null ? 1 : Exact.of(repeat).atMost(Long.MAX_VALUE);
    do {
      long start = System.nanoTime();
      report = running.run(program, settings.resolved(() -> glossary));
      if (repeat != null) {
        console
            .err()
            .println(String.format(Locale.ROOT, "%.6f s", (System.nanoTime() - start) / 1e9));
        console.err().flush();
      }
    } while (--left > 0 && !console.interrupt().isRequested());
    var view = new ReportView(report, program, style, vocabulary);
    if (out == console.err()) {
      console.out().flush();
      // The program's last line may have no end.
      boolean silent = style.format() == Format.TEXT && report.costs() == null;
      out.print(console.terminals().out() && console.terminals().err() && !silent ? "\n" : "");
    }
    view.write(out);
    Status status = Endings.tell(report, style, console);
    if (certificate != null) {
      out.flush();
      certify(new EndlessCertificate(program, settings, report), certificate, session);
    }
    return status;
  }

  /** The verdict stands without a certificate, so the lack of one is only a warning. */
  private static void certify(EndlessCertificate endless, String file, Session session) {
    Certificate proof = session.ask((_, host) -> endless.find(host));
    if (proof == null) {
      String reason = Objects.requireNonNullElse(endless.whyNone(), EndlessCertificate.NOT_FOUND);
      session.console().warn(new Diagnostic("no certificate is written: " + reason, null, null));
      return;
    }
    OutputFile.write(
        session.console(),
        file,
        sink -> {
          proof.write(sink);
          return Status.DONE;
        });
  }
}
