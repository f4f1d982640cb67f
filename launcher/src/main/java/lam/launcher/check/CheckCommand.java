package lam.launcher.check;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import lam.charset.TextDecoder;
import lam.launcher.console.Action;
import lam.launcher.console.Console;
import lam.launcher.console.InputFiles;
import lam.launcher.console.Session;
import lam.launcher.console.Sink;
import lam.launcher.console.Status;
import lam.launcher.options.FormatOptions;
import lam.launcher.options.LinesOption;
import lam.launcher.options.Usage;
import lam.term.Fault;
import lam.term.Span;
import lam.types.BoundProof;
import lam.types.Certificates;
import lam.types.Checked;
import lam.types.HeapProof;
import lam.view.derivation.BoundProofView;
import lam.view.derivation.GraphProofView;
import lam.view.derivation.HeapProofView;
import lam.view.derivation.ProofView;
import lam.view.document.Fields;
import lam.view.style.Format;
import lam.view.style.Style;
import lam.write.TypePrinter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code lam check}. */
@Command(description = "Verify a certificate, without running anything.")
public final class CheckCommand implements Action {
  @Parameters(
      paramLabel = "CERTIFICATE",
      description =
          "A file that lam type --format json or lam bound wrote, or - for standard input.")
  private String file = InputFiles.STANDARD_INPUT;

  @Option(names = "--full", description = "List the sets and the judgments of a bound.")
  private boolean full;

  @Mixin private LinesOption lines = new LinesOption();
  @Mixin private FormatOptions output = new FormatOptions();

  @Override
  public Status run(Session session) {
    session.refuseTools("lam check");
    Console console = session.console();
    Style style = output.style(lines.given);
    var files = new InputFiles(console);
    if (console.resolve(file).toFile().length() > Certificates.MAX_BYTES) {
      throw Usage.fault(
          file + " is larger than the limit of " + (Certificates.MAX_BYTES >> 30) + " GiB", null);
    }
    return output.write(
        console,
        false,
        out ->
            lines.given
                ? files.lines(
                    file,
                    all ->
                        lines.each(
                            all,
                            session,
                            out,
                            line -> _ -> (own, sink) -> checkLine(line, style, own, sink)))
                : files.read(file, in -> check(in, style, session, out)));
  }

  private Status checkLine(Span line, Style style, Session session, Sink out) {
    String text = line.file().text().substring(line.start(), line.end());
    try {
      return check(new ByteArrayInputStream(text.getBytes(UTF_8)), style, session, out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Status check(InputStream in, Style style, Session session, Sink out) throws IOException {
    Checked checked;
    try {
      checked = Certificates.check(TextDecoder.reader(in), TypePrinter::brief);
    } catch (Fault fault) {
      if (style.format() == Format.JSON) {
        out.println(new Fields().put("valid", false).put("error", fault.getMessage()).json(style));
      }
      session.console().tell("invalid", fault.diagnostic());
      return Status.FAULTY;
    }
    out.print(
        switch (checked) {
          case Checked.Run run -> new ProofView(run.proof(), run.figures(), style).render();
          case Checked.AllRuns all -> new GraphProofView(all.proof(), all.atMost(), style).render();
          case HeapProof heap -> new HeapProofView(heap, style).render();
          case BoundProof bound -> new BoundProofView(bound, style, full).render();
        });
    return Status.DONE;
  }
}
