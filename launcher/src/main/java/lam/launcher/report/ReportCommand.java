package lam.launcher.report;

import java.util.function.Function;
import lam.answer.ProgramReader;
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
import lam.request.Program;
import lam.request.Report;
import lam.request.Request;
import lam.request.Settings;
import lam.request.SpaceProfile;
import lam.term.Diagnostic;
import lam.view.document.Fields;
import lam.view.page.Page;
import lam.view.page.PageRuns;
import lam.view.page.Transcript;
import lam.view.style.Format;
import lam.view.style.Style;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code lam report}. */
@Command(description = "Write one HTML page on which to explore the run.")
public final class ReportCommand implements Action {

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
    Request request = machine.request();
    request.compare = compare.given;
    programs.fill(request);
    request.requireNodes(
        "lam report",
        "it explores space-kam, by-need or by-value, and draws the KAM beside the first");
    Settings settings = request.settings();
    Program read = programs.read(Reading.WHOLE, session);
    return output.write(console, console.out(), out -> report(read, settings, session, out));
  }

  private Status report(Program read, Settings settings, Session session, Sink out) {
    Console console = session.console();
    ProgramReader reader = programs.source.reader(session);
    Function<MachineKind, Program> built = kind -> reader.build(read, kind);
    record Run(SpaceProfile profile, String output) {}
    Run run =
        session.ask(
            (requests, host) -> {
              var transcript = new Transcript(host);
              return new Run(
                  requests.profile(built.apply(settings.machine()), settings, transcript),
                  transcript.text());
            });
    Report report = run.profile.report();
    Style style = output.style(Format.TEXT);
    Fields data =
        session.ask(
            (requests, host) ->
                PageRuns.of(run.profile, built, settings, compare.given, style, requests, host));
    if (programs.io != null) {
      data.put("output", run.output);
    } else if (programs.inputs.isEmpty()
        && PageRuns.endsAtFunction(report, reader.glossary(settings.machine()))) {
      data.put("hint", "The run ends at a function. To apply it, add --input TERM.");
    }
    out.print(Page.html(data));
    Status status = Status.of(report.ending());
    Diagnostic why = report.whyStopped();
    if (why != null) {
      String hint = console.discards(out, status) ? null : "the page has the run so far";
      console.tell("stopped", new Diagnostic(why.message(), why.span(), hint));
    }
    return status;
  }
}
