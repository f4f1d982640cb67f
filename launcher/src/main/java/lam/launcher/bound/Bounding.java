package lam.launcher.bound;

import lam.answer.Certificate;
import lam.launcher.console.Console;
import lam.launcher.console.OutputFile;
import lam.launcher.console.Session;
import lam.launcher.console.Sink;
import lam.launcher.console.Status;
import lam.request.Bound;
import lam.request.Ending;
import lam.request.Program;
import lam.request.Settings;
import lam.term.Diagnostic;
import lam.term.Remedy;
import lam.types.Family;
import lam.view.bound.BoundView;
import lam.view.style.Format;
import lam.view.style.Style;
import org.jspecify.annotations.Nullable;

/** Asks for a bound and writes the answer, for {@code lam bound} and for the REPL. */
public record Bounding(Session session, Style style) {

  /**
   * Searches for the bound of one program, and gives the exit status of its verdict.
   *
   * @param certificate the file to write the bound's derivation to, or null for none
   */
  public Status write(
      Program program,
      @Nullable Family family,
      Settings settings,
      @Nullable String certificate,
      Sink out) {
    Console console = session.console();
    Bound bound = session.ask((requests, host) -> requests.bound(program, family, settings, host));
    bound.warnings().forEach(console::warn);
    new BoundView(bound, style).write(out);
    out.flush();
    String whyNoProof = bound.whyNoProof();
    if (certificate != null) {
      certify(bound, certificate);
    } else if (whyNoProof != null && bound.space() != null && style.format() == Format.TEXT) {
      out.println("It has no certificate: " + whyNoProof + ".");
    }
    if (bound.limit() == Ending.STEP_LIMIT && style.format() != Format.JSON) {
      console.suggest(Remedy.MORE_STATES);
    }
    return switch (bound.verdict()) {
      case BOUNDED -> Status.DONE;
      case UNBOUNDED -> Status.FAULTY;
      case UNKNOWN -> Status.LIMIT;
    };
  }

  private void certify(Bound bound, String file) {
    Certificate certificate = Certificate.of(bound);
    if (certificate == null) {
      session
          .console()
          .warn(new Diagnostic("no certificate is written: " + bound.whyNoProof(), null, null));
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
