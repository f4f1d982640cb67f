package lam.launcher.trace;

import lam.launcher.console.Session;
import lam.launcher.console.Sink;
import lam.launcher.console.Status;
import lam.request.Glossary;
import lam.request.Program;
import lam.request.Report;
import lam.request.Settings;
import lam.request.TypedRun;
import lam.term.Diagnostic;
import lam.term.Term;
import lam.view.names.Vocabulary;
import lam.view.run.ReportView;
import lam.view.style.Format;
import lam.view.style.Style;
import lam.view.trace.TraceView;
import org.jspecify.annotations.Nullable;

/** Runs a program state by state, and writes its table. With {@code full}, nothing is elided. */
public record Tracing(Session session, Style style, boolean full, Glossary glossary) {

  /** With a typing of the same run, each state gets its judgment. */
  public Status write(
      Program program, Settings settings, TypedRun.@Nullable Typed typing, Sink out) {
    var view = new TraceView(settings.machine(), style, full, glossary.visible(), typing, out);
    Report report;
    try {
      report =
          session.ask(
              (requests, host) -> {
                host.noteOutput();
                return requests.trace(program, settings, host, view::add);
              });
    } finally {
      view.end();
    }
    if (style.format() == Format.TEXT) {
      Term result = program.io() == null ? report.result() : null;
      String gloss = result == null ? "" : Vocabulary.of(glossary).gloss(result, style.printer());
      out.print(gloss.isEmpty() ? "" : "\nresult" + gloss + "\n");
      out.print("\n" + new ReportView(report, program, style).costs().text(style));
    }
    Diagnostic why = report.whyStopped();
    if (why != null) {
      session.console().tell("stopped", why);
    }
    return Status.of(report.ending());
  }
}
