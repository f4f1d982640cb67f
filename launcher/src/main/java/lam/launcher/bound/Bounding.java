package lam.launcher.bound;

import lam.answer.Certificate;
import lam.inputs.Families;
import lam.launcher.console.Console;
import lam.launcher.console.OutputFile;
import lam.launcher.console.Session;
import lam.launcher.console.Sink;
import lam.launcher.console.Status;
import lam.request.Bound;
import lam.request.BoundReport;
import lam.request.Ending;
import lam.request.Glossary;
import lam.request.Program;
import lam.request.Settings;
import lam.term.Diagnostic;
import lam.term.Remedy;
import lam.types.InputFamilies;
import lam.types.graph.Potentials.AtMost;
import lam.view.bound.BoundView;
import lam.view.names.Vocabulary;
import lam.view.style.Format;
import lam.view.style.Style;
import org.jspecify.annotations.Nullable;

/**
 * Asks for bounds and writes the answer, for {@code lam bound} and for the REPL.
 *
 * @param asGraph whether a certificate is to be one of growth, even for a constant space
 */
public record Bounding(Session session, Style style, Glossary glossary, boolean asGraph) {
  /**
   * Searches for the bound of one program, and gives the exit status of its verdict.
   *
   * @param certificate the file to write the proof to, or null for none
   */
  public Status write(
      Program program,
      InputFamilies inputs,
      Settings settings,
      @Nullable String certificate,
      Sink out) {
    Console console = session.console();
    BoundReport found =
        session.ask(
            (requests, host) ->
                requests.bound(
                    program,
                    Families.resolved(inputs, glossary::types),
                    settings.resolved(() -> glossary),
                    host));
    BoundReport report = asGraph && found.growth().proof() != null ? found.asFolded() : found;
    Bound bound = report.bound();
    bound.warnings().forEach(console::warn);
    Vocabulary names = style.format() == Format.LATEX ? Vocabulary.of(glossary) : Vocabulary.NONE;
    new BoundView(report, names, style).write(out);
    out.flush();
    Certificate proof = Certificate.of(report, asGraph);
    if (certificate != null) {
      certify(report, proof, certificate);
    } else if (proof == null
        && !report.atMost().equals(AtMost.NOTHING)
        && style.format() == Format.TEXT) {
      out.println("It has no certificate: " + Certificate.whyNone(report) + ".");
    }
    if (bound.limit() == Ending.STEP_LIMIT
        && report.atMost().space() == null
        && style.format() != Format.JSON) {
      console.suggest(Remedy.MORE_STATES);
    }
    return switch (bound.verdict()) {
      case BOUNDED -> Status.DONE;
      case UNBOUNDED -> Status.FAULTY;
      case UNKNOWN -> Status.LIMIT;
    };
  }

  private void certify(BoundReport report, @Nullable Certificate certificate, String file) {
    if (certificate == null) {
      session
          .console()
          .warn(
              new Diagnostic(
                  "no certificate is written: " + Certificate.whyNone(report), null, null));
      return;
    }
    OutputFile.write(
        session.console(),
        file,
        sink -> {
          certificate.write(sink);
          return Status.DONE;
        });
  }
}
