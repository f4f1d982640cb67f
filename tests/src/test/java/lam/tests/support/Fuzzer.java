package lam.tests.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Reader;
import java.io.StringReader;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import lam.answer.Answers;
import lam.answer.ProgramReader;
import lam.answer.Suites;
import lam.charset.TextDecoder;
import lam.cost.Costs;
import lam.cost.Measure;
import lam.derive.Search;
import lam.launcher.console.Console;
import lam.read.ByValue;
import lam.read.Definitions;
import lam.read.JudgmentReader;
import lam.read.Loader;
import lam.read.Scope;
import lam.read.SourceReader;
import lam.request.Host;
import lam.request.Judgment;
import lam.request.Settings;
import lam.request.Suite;
import lam.request.TestCase;
import lam.request.TestResult;
import lam.term.Diagnostic;
import lam.term.Dialect;
import lam.term.Fault;
import lam.term.Printer;
import lam.term.SourceFile;
import lam.term.Term;
import lam.term.Terms;
import lam.turing.TuringCompiler;
import lam.turing.TuringMachine;
import lam.turing.TuringReader;
import lam.types.BoundProof;
import lam.types.Certificates;
import lam.types.Checked;
import lam.types.HeapProof;
import lam.types.Proof;
import lam.types.TypeSystem;
import lam.view.derivation.BoundProofView;
import lam.view.derivation.GraphProofView;
import lam.view.derivation.HeapProofView;
import lam.view.derivation.ProofView;
import lam.view.style.Format;
import lam.view.style.Style;
import lam.view.test.TestReport;
import lam.view.test.TestRow;
import lam.view.test.TestRows;
import lam.write.CertificateWriter;
import lam.write.TypePrinter;

/** Jazzer's target. A reader may refuse its input with a {@link Fault}, and do nothing else. */
public final class Fuzzer {
  private static final SourceFile SHEET =
      new SourceFile(
          "sheet",
          null,
          """
          asks: plus, answer, by-hand
          data Tree = Leaf | Node Tree bool Tree
          test sum: plus 2 3 == 5
          test all: plus 0 n == n for all n: church up to 2
          eval normal: K a b =~> answer
          eval by-hand: S K K =n*> I
          """);

  private static final Pattern LARGE = Pattern.compile("\\d{4}");

  private Fuzzer() {}

  public static void fuzzerTestOneInput(byte[] bytes) throws IOException {
    read(System.getProperty("lam.reader"), bytes);
  }

  /** Reads, and then does with the outcome what the commands do. */
  public static void read(String reader, byte[] bytes) throws IOException {
    var file = new SourceFile("fuzz", null, TextDecoder.decode(bytes));
    try {
      switch (reader) {
        case "source" -> readsBack(reader(null).source(file.whole(), definitions(file)));
        case "letters", "debruijn", "blc" ->
            readsBack(
                reader(Dialect.valueOf(reader.toUpperCase(Locale.ROOT)))
                    .source(file.whole(), definitions(file)));
        case "packed" -> readsBack(reader(null).packed("fuzz", bytes, definitions(file)));
        case "stream" ->
            readsBack(
                reader(Dialect.BLC).stream(
                    "fuzz", new ByteArrayInputStream(bytes), definitions(file)));
        case "tests" -> check(suites(file).source(file.whole(), Map.of()));
        case "elsa" ->
            check(suites(file).source(new SourceFile("a.lc", null, file.text()).whole(), Map.of()));
        case "submission" -> {
          Suites suites = suites(file);
          check(suites.sheet(SHEET.whole()).of("fuzz", () -> file, suites.outside()));
        }
        case "judgment" ->
            derive(
                JudgmentReader.read(
                        file,
                        file.text().contains("^") ? null : TypeSystem.MULTI,
                        reader(null),
                        definitions(file))
                    .judgment());
        case "certificate" -> show(TextDecoder.reader(new ByteArrayInputStream(bytes)));
        case "turing", "beaver", "yaml" -> Scope.requireClosed(compile(TuringReader.read(file)));
        default -> throw new IllegalArgumentException(reader);
      }
    } catch (Fault fault) {
      new Console(
              InputStream.nullInputStream(),
              OutputStream.nullOutputStream(),
              OutputStream.nullOutputStream(),
              Path.of(""),
              Console.Terminals.NONE)
          .error(fault);
    }
  }

  private static SourceReader reader(Dialect from) {
    return new SourceReader(Loader.NO_IMPORTS, from);
  }

  /** A numeral of millions is within the limit, but would take all of the fuzzer's time. */
  private static Definitions definitions(SourceFile file) {
    return new Definitions(!LARGE.matcher(file.text()).find());
  }

  private static Suites suites(SourceFile file) {
    if (LARGE.matcher(file.text()).find()) {
      throw new Fault(Fault.Kind.LIMIT, "the numeral would take the fuzzer's time", null);
    }
    var outside =
        new ProgramReader.Outside() {
          @Override
          public void tell(Diagnostic.Remark remark) {}

          @Override
          public SourceFile open(SourceFile from, String path) throws IOException {
            return Loader.NO_IMPORTS.open(from, path);
          }
        };
    return new Suites(outside, true);
  }

  private static void check(Suite suite) {
    var style = new Style(Format.TEXT, false);
    var limits = new Settings.Limits(BigInteger.valueOf(5000), null, true);
    var report = new TestReport(TestReport.Layout.TEXT, false, style, _ -> {});
    var rows = new TestRows(suite, style);
    var done = new ArrayList<TestRow>();
    for (TestCase test : suite.tests()) {
      TestResult result = new Answers().test(test, Settings.of(Measure.SIZES, limits), impatient());
      done.add(rows.of(test, result));
      report.write(done.getLast(), _ -> {});
    }
    report.add(suite.file(), done);
    report.end();
  }

  /** A property may have a million cases, and each of them asks the host. */
  private static Host impatient() {
    return new Host() {
      private int asked;

      @Override
      public boolean proceed(Supplier<Costs> soFar) {
        return ++asked < 300;
      }
    };
  }

  private static void readsBack(SourceReader.Loaded loaded) {
    Term term = loaded.requireRead(false).term();
    Scope.unused(loaded.findings().unknown(), term, false);
    if (term != null && term.cappedSize() < 10_000) {
      Scope.doubt(term, loaded, false);
      Scope.requireClosed(term);
      Term byValue = new ByValue().build(term);
      if (term.reach() + byValue.reach() > 0 || new ByValue().build(byValue) != byValue) {
        throw new AssertionError("is not closed, or not built once and for all: " + byValue);
      }
      String text = Printer.UNICODE.print(term);
      SourceReader.Loaded again;
      try {
        again =
            reader(null)
                .source(new SourceFile("printed", null, text).whole(), new Definitions(false))
                .requireRead(true);
      } catch (Fault fault) {
        throw new AssertionError("does not read: " + text, fault);
      }
      if (!Terms.equal(term, again.term()) || !again.findings().remarks().isEmpty()) {
        throw new AssertionError("does not read back: " + text);
      }
    }
  }

  private static void derive(Judgment judgment) throws IOException {
    if (Search.derive(judgment, 2000, () -> {}) instanceof Judgment.Derived(Proof proof)) {
      var certificate = new ByteArrayOutputStream();
      CertificateWriter.write(proof, certificate, true);
      try {
        show(new StringReader(certificate.toString(UTF_8)));
      } catch (Fault fault) {
        throw new AssertionError("a derivation that was found does not check", fault);
      }
    }
  }

  private static void show(Reader certificate) throws IOException {
    var style = new Style(Format.TEXT, false);
    switch (Certificates.check(certificate, TypePrinter::brief)) {
      case Checked.Run run -> new ProofView(run.proof(), run.figures(), style).render();
      case Checked.AllRuns all -> new GraphProofView(all.proof(), all.atMost(), style).render();
      case HeapProof heap -> new HeapProofView(heap, style).render();
      case BoundProof bound -> new BoundProofView(bound, style, true).render();
    }
  }

  private static Term compile(TuringMachine machine) {
    try {
      var compiler = new TuringCompiler(machine);
      Scope.requireClosed(compiler.reporter());
      Term term = compiler.program();
      Scope.requireClosed(term);
      return term;
    } catch (Fault fault) {
      throw new AssertionError("a machine that was read does not compile", fault);
    }
  }
}
