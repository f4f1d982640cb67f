package lam.launcher.repl;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import lam.answer.Suites;
import lam.launcher.console.InputFiles;
import lam.launcher.console.Session;
import lam.launcher.console.Sink;
import lam.launcher.options.Usage;
import lam.launcher.test.Testing;
import lam.request.Settings;
import lam.request.Suite;
import lam.term.SourceFile;
import lam.term.Span;
import lam.term.Term;
import lam.view.style.Style;
import lam.view.test.TestReport;

/** The REPL's {@code :test}, and the files and entries whose tests it runs again. */
final class ReplTests {
  private static final Pattern ENTRY = Pattern.compile("(test|eval|conf)\\h+[^\\s:]+\\h*:(?![=:])");
  private static final Pattern ARROW = Pattern.compile("=[a-z*~:]{1,4}>|<[a-z*]{1,2}=");
  private static final Pattern CLAIM = Pattern.compile("[=/!<]=|[≠≤]");

  private final Session session;
  private final Style style;
  private final InputFiles inputs;
  private final Suites suites;
  private final Set<String> files = new LinkedHashSet<>();
  private final List<Span> entries = new ArrayList<>();

  ReplTests(Session session, Style style, boolean prelude) {
    this.session = session;
    this.style = style;
    inputs = new InputFiles(session.console());
    suites = new Suites(inputs, prelude);
  }

  /** Whether an entry is a test, as a file would have it. */
  static boolean isTest(Span entry) {
    return ENTRY.matcher(entry.file().text()).lookingAt();
  }

  void loaded(String file) {
    files.add(file);
  }

  void enter(Span test, Map<String, Term> definitions, Settings settings) {
    entries.add(test);
    run(List.of(suites.source(test, definitions)), settings);
  }

  /**
   * Runs {@code :test}. Its operand is a claim, a reduction or a file. Without one, all tests so
   * far run again. A file is read afresh, and does not see the definitions of the session.
   */
  void command(String operand, Map<String, Term> definitions, Settings settings) {
    var chosen = new ArrayList<Suite>();
    String word = ARROW.matcher(operand).find() ? "conf" : "test";
    if (operand.isEmpty()) {
      files.forEach(file -> chosen.add(suites.source(inputs.text(file).whole(), Map.of())));
      entries.forEach(entry -> chosen.add(suites.source(entry, definitions)));
    } else if (word.equals("conf") || CLAIM.matcher(operand).find()) {
      String text = ENTRY.matcher(operand).lookingAt() ? operand : word + " entry: " + operand;
      chosen.add(suites.source(TypedLines.text(text).whole(), definitions));
    } else {
      SourceFile file = inputs.text(operand.replaceAll("^([\"'])(.*)\\1$", "$2"));
      chosen.add(suites.source(file.whole(), Map.of()));
    }
    if (chosen.isEmpty()) {
      throw Usage.fault("no test has been loaded or entered", "write :test FILE, or :test a == b");
    }
    run(chosen, settings);
  }

  private void run(List<Suite> chosen, Settings settings) {
    Sink out = session.console().out();
    var report = new TestReport(TestReport.Layout.TEXT, false, style, out);
    var testing = new Testing(session, style, settings, report, out);
    chosen.forEach(testing::run);
    testing.end();
  }
}
