package lam.tests.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.regex.Pattern;
import lam.certificate.CertificateReader;
import lam.certificate.CertificateWriter;
import lam.launcher.console.Console;
import lam.launcher.render.Format;
import lam.launcher.render.ProofView;
import lam.launcher.render.Style;
import lam.syntax.BlcReader;
import lam.syntax.Definitions;
import lam.syntax.Fault;
import lam.syntax.Loader;
import lam.syntax.Printer;
import lam.syntax.Scope;
import lam.syntax.SourceFile;
import lam.syntax.Term;
import lam.syntax.Terms;
import lam.syntax.Text;
import lam.turing.TuringCompiler;
import lam.turing.TuringMachine;
import lam.turing.TuringReader;
import lam.types.Judgment;
import lam.types.JudgmentReader;
import lam.types.Proof;
import lam.types.TypeSystem;
import lam.typing.Search;

/** Jazzer's target. A reader may refuse its input with a {@link Fault}, and do nothing else. */
public final class Fuzzer {
  private static final Loader LOADER = new Loader(Loader.NO_IMPORTS, _ -> {});

  private Fuzzer() {}

  public static void fuzzerTestOneInput(byte[] bytes) throws IOException {
    read(System.getProperty("lam.reader"), bytes);
  }

  /** Reads, and then does with the outcome what the commands do. */
  public static void read(String reader, byte[] bytes) throws IOException {
    var file = new SourceFile("fuzz", null, Text.decode(bytes));
    try {
      switch (reader) {
        case "source" -> readsBack(LOADER.load(file.whole(), definitions(file)));
        case "blc" -> readsBack(BlcReader.ascii(file).term());
        case "packed" -> readsBack(BlcReader.packed("fuzz", bytes).term());
        case "judgment" ->
            derive(
                JudgmentReader.read(
                    file,
                    file.text().contains("^") ? null : TypeSystem.MULTI,
                    LOADER,
                    definitions(file)));
        case "certificate" ->
            show(CertificateReader.check(Text.reader(new ByteArrayInputStream(bytes))).proof());
        case "turing" -> Scope.requireClosed(compile(TuringReader.read(file)));
        default -> throw new IllegalArgumentException(reader);
      }
    } catch (Fault fault) {
      new Console(
              InputStream.nullInputStream(),
              OutputStream.nullOutputStream(),
              OutputStream.nullOutputStream(),
              Path.of(""),
              Console.Terminals.NONE)
          .error(fault.diagnostic());
    }
  }

  /** A numeral of millions is within the limit, but would take all of the fuzzer's time. */
  private static Definitions definitions(SourceFile file) {
    return new Definitions(!Pattern.compile("\\d{4}").matcher(file.text()).find());
  }

  private static void readsBack(Term term) {
    if (term != null && term.cappedSize() < 10_000) {
      String text = Printer.UNICODE.print(term);
      if (!Terms.equal(term, Loader.builtIn("printed", text))) {
        throw new AssertionError("does not read back: " + text);
      }
      Scope.requireClosed(term);
    }
  }

  private static void derive(Judgment judgment) throws IOException {
    if (Search.derive(judgment, 2000, () -> {}) instanceof Search.Derived(Proof proof)) {
      var certificate = new ByteArrayOutputStream();
      CertificateWriter.write(proof, certificate, true);
      try {
        show(CertificateReader.check(new StringReader(certificate.toString(UTF_8))).proof());
      } catch (Fault fault) {
        throw new AssertionError("a derivation that was found does not check", fault);
      }
    }
  }

  private static void show(Proof proof) {
    new ProofView(proof, proof.figures(), new Style(Format.TEXT, false)).render();
  }

  private static Term compile(TuringMachine machine) {
    try {
      Term term = new TuringCompiler(machine).program();
      Scope.requireClosed(term);
      return term;
    } catch (Fault fault) {
      throw new AssertionError("a machine that was read does not compile", fault);
    }
  }
}
