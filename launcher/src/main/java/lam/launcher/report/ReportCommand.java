package lam.launcher.report;

import java.math.BigInteger;
import java.util.Objects;
import lam.launcher.console.Action;
import lam.launcher.console.Console;
import lam.launcher.console.Session;
import lam.launcher.console.Sink;
import lam.launcher.console.Status;
import lam.launcher.options.LimitOptions;
import lam.launcher.options.OutputOptions;
import lam.launcher.options.ProgramOptions;
import lam.launcher.options.ProgramOptions.Reading;
import lam.launcher.options.SplitOption;
import lam.launcher.options.Usage;
import lam.launcher.output.Endings;
import lam.launcher.output.Format;
import lam.launcher.output.Style;
import lam.request.Ending;
import lam.request.Host;
import lam.request.MachineKind;
import lam.request.Program;
import lam.request.Report;
import lam.request.Requests;
import lam.request.Settings;
import lam.request.SpaceProfile;
import lam.request.TypedRun;
import lam.term.Diagnostic;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code lam report}. */
@Command(description = "Write one HTML page on which to explore the run.")
public final class ReportCommand implements Action {
  private static final int POINTS = 2000;

  /** The longest run that gets a stepper: each state takes some hundred bytes of the page. */
  private static final int MAX_STEPPED = 20_000;

  /** The longest run of the KAM that is drawn. It never frees a closure that it could reach. */
  private static final int MAX_KAM = 2_000_000;

  @Mixin private ProgramOptions programs = new ProgramOptions();

  @Mixin private SplitOption split = new SplitOption();

  @Mixin private LimitOptions limits = new LimitOptions();
  @Mixin private OutputOptions output = new OutputOptions();

  @Override
  public Status run(Session session) {
    session.refuseTools("lam report");
    Console console = session.console();
    if (!output.hasFile() && (programs.io != null || console.terminals().out())) {
      throw Usage.fault("the report needs a file", "add -o run.html");
    }
    Program program = programs.load(Reading.WHOLE, session);
    return output.write(console, console.out(), out -> report(program, session, out));
  }

  private Status report(Program program, Session session, Sink out) {
    Console console = session.console();
    Style style = output.style(Format.TEXT);
    Settings settings = Settings.of(split.measure(), limits.limits());
    SpaceProfile profile =
        session.ask((requests, host) -> requests.profile(program, settings, host));
    Report report = profile.report();
    var data = new PageData(program, profile, style);
    long length = Objects.requireNonNull(report.costs()).transitions().longValueExact();
    session.ask((requests, host) -> addCurves(data, program, report, requests, Host.polling(host)));
    console.interrupt().check();

    if (report.ending() != Ending.HALTED) {
      data.note("There is no stepper: only a run that halts has a derivation.");
    } else if (length > MAX_STEPPED) {
      data.note("There is no stepper: the run is longer than " + MAX_STEPPED + " transitions.");
    } else if (session.type(program, split.system(), Settings.Limits.NONE, false)
        instanceof TypedRun.Typed typing) {
      session.requests().trace(program, settings, Host.NONE, data.stepper(typing));
    }
    out.print(Page.html(data.finish()));
    Diagnostic why = Endings.explain(report);
    if (why != null) {
      console.tell("stopped", new Diagnostic(why.message(), null, "the page has the run so far"));
    }
    return Status.of(report.ending());
  }

  private static PageData addCurves(
      PageData data, Program program, Report report, Requests requests, Host host) {
    long length = Objects.requireNonNull(report.costs()).transitions().longValueExact();
    data.curve(
        "Space KAM",
        requests.curve(program, upTo(length, MachineKind.SPACE_KAM), host, stretch(length)));
    // The KAM's run is never the shorter one. If there is no end, both go equally far.
    boolean halts = report.ending() == Ending.HALTED;
    Settings kam = upTo(halts ? MAX_KAM : length, MachineKind.KAM);
    Report trial = length > MAX_KAM ? null : requests.run(program, kam, host);
    if (trial == null || trial.ending() != (halts ? Ending.HALTED : Ending.STEP_LIMIT)) {
      data.note("The KAM is not drawn: its run is longer than " + MAX_KAM + " transitions.");
    } else {
      long kamLength = Objects.requireNonNull(trial.costs()).transitions().longValueExact();
      data.curve("KAM", requests.curve(program, kam, host, stretch(kamLength)));
    }
    return data;
  }

  private static Settings upTo(long transitions, MachineKind machine) {
    return Settings.DEFAULT.weak(
        machine, new Settings.Limits(BigInteger.valueOf(transitions), null, false));
  }

  private static long stretch(long length) {
    return Math.max(1, Math.ceilDiv(length, POINTS));
  }
}
