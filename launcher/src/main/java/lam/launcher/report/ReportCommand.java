package lam.launcher.report;

import lam.cost.MachineKind;
import lam.launcher.console.Action;
import lam.launcher.console.Console;
import lam.launcher.console.Session;
import lam.launcher.console.Sink;
import lam.launcher.console.Status;
import lam.launcher.options.CompareOption;
import lam.launcher.options.MachineOptions;
import lam.launcher.options.OutputOptions;
import lam.launcher.options.ProgramOptions;
import lam.launcher.options.ProgramOptions.Reading;
import lam.launcher.options.Usage;
import lam.launcher.output.Endings;
import lam.launcher.output.Format;
import lam.request.Ending;
import lam.request.Host;
import lam.request.Program;
import lam.request.ProgramReader;
import lam.request.Report;
import lam.request.Settings;
import lam.request.SpaceProfile;
import lam.request.TypedRun;
import lam.term.Diagnostic;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code lam report}. */
@Command(description = "Write one HTML page on which to explore the run.")
public final class ReportCommand implements Action {

  /** The longest run that gets a stepper: each state takes some hundred bytes of the page. */
  private static final int MAX_STEPPED = 20_000;

  @Mixin private ProgramOptions programs = new ProgramOptions();
  @Mixin private MachineOptions machine = new MachineOptions();
  @Mixin private CompareOption compare = new CompareOption();
  @Mixin private OutputOptions output = new OutputOptions();

  @Override
  public Status run(Session session) {
    session.refuseTools("lam report");
    Console console = session.console();
    if (!output.hasFile() && (programs.io != null || console.terminals().out())) {
      throw Usage.fault("the report needs a file", "add -o run.html");
    }
    machine.requireNodes(
        "lam report", "it explores space-kam or by-value, and draws the KAM beside the first");
    Settings settings = machine.settings();
    Usage.exclude(
        compare.given && programs.io != null,
        "--io",
        "--compare",
        "input and output are lazy lists, which need call by name");
    programs.buildFor(compare.reading(machine));
    Program read = programs.read(Reading.WHOLE, session);
    return output.write(console, console.out(), out -> report(read, settings, session, out));
  }

  private Status report(Program read, Settings settings, Session session, Sink out) {
    Console console = session.console();
    ProgramReader reader = programs.source.reader(session);
    Program program = reader.glossary(machine.kind).build(read);
    SpaceProfile profile =
        session.ask((requests, host) -> requests.profile(program, settings, host));
    Report report = profile.report();
    var data = new PageData(program, machine.kind, profile, output.style(Format.TEXT));
    long length = Curves.length(report);
    session.ask(
        (requests, host) -> {
          var curves = new Curves(data, requests, Host.polling(host));
          curves.add(program, machine.kind, length);
          if (compare.given) {
            MachineKind other =
                machine.kind.isByValue() ? MachineKind.SPACE_KAM : MachineKind.BY_VALUE;
            curves.addOtherOrder(
                reader.glossary(other).build(read), other, settings.limits(), report);
          } else if (!machine.kind.isByValue()) {
            curves.addKam(program, report);
          }
          return curves;
        });
    console.interrupt().check();

    if (report.ending() != Ending.HALTED) {
      data.note("There is no stepper: only a run that halts has a derivation.");
    } else if (length > MAX_STEPPED) {
      data.note("There is no stepper: the run is longer than " + MAX_STEPPED + " transitions.");
    } else if (session.type(program, machine.system(), Settings.Limits.NONE, false)
        instanceof TypedRun.Typed typing) {
      session.requests().trace(program, settings, Host.NONE, data.stepper(typing));
    }
    out.print(Page.html(data.finish()));
    Diagnostic why = Endings.explain(report);
    if (why != null) {
      console.tell(
          "stopped", new Diagnostic(why.message(), why.span(), "the page has the run so far"));
    }
    return Status.of(report.ending());
  }
}
