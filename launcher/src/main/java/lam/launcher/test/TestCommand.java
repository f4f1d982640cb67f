package lam.launcher.test;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import lam.answer.Suites;
import lam.launcher.console.Action;
import lam.launcher.console.Flags;
import lam.launcher.console.InputFiles;
import lam.launcher.console.Session;
import lam.launcher.console.Status;
import lam.launcher.options.EtaOption;
import lam.launcher.options.OutputOptions;
import lam.launcher.options.Usage;
import lam.request.Request;
import lam.request.Settings;
import lam.request.Suite;
import lam.term.Dialect;
import lam.term.SourceFile;
import lam.view.style.Format;
import lam.view.style.Style;
import lam.view.test.TestReport;
import lam.view.test.TestReport.Layout;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code lam test}. */
@Command(description = "Check claims and written reductions, or mark submissions.")
public final class TestCommand implements Action {
  @Parameters(
      paramLabel = "FILE",
      description = "A .lam file, a .lc file of Elsa, or - for standard input.")
  private List<String> files = new ArrayList<>();

  @Option(names = "-e", paramLabel = "TEXT", description = "The source, given here.")
  private @Nullable String text;

  @Option(
      names = "--submissions",
      arity = "1..*",
      paramLabel = "FILE",
      description = "Run the tests of one sheet with the answers of each of these.")
  private List<String> submissions = new ArrayList<>();

  @Option(
      names = "--filter",
      paramLabel = "TEXT",
      description = "Run only the tests that have this in their names. It may be repeated.")
  private List<String> filters = new ArrayList<>();

  @Option(
      names = "--from",
      paramLabel = "KIND",
      description = "Read the files as lam, letters or debruijn, whatever their text.")
  private @Nullable Dialect from;

  @Mixin private EtaOption eta = new EtaOption();

  @Option(
      names = "--no-prelude",
      description = "No prelude, and no numerals. In marking: no prelude in the submissions.")
  private boolean noPrelude;

  @Option(
      names = "--max-steps",
      paramLabel = "N",
      description = "Leave a test undecided after N transitions, and not after 1e8.")
  private @Nullable BigInteger maxSteps;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "text (the default), json, junit, csv or gradescope.")
  private Layout layout = Layout.TEXT;

  @Mixin private OutputOptions output = new OutputOptions();

  @Override
  public Status run(Session session) {
    session.refuseTools("lam test");
    Usage.exclude(
        from != null && from.isBinary(), "binary lambda calculus", "lam test", "it has no tests");
    var inputs = new InputFiles(session.console());
    List<SourceFile> sources = sources(inputs);
    if (layout == Layout.GRADESCOPE && Math.max(sources.size(), submissions.size()) > 1) {
      throw Usage.fault(
          "--format gradescope has the marks of one submission", "--format csv marks several");
    }
    submissions.forEach(inputs::announce);
    Suites suites = new Suites(inputs, !noPrelude, from);
    Style style = output.style(layout == Layout.JSON ? Format.JSON : Format.TEXT);
    var request = new Request(Flags.WORDING);
    request.maxSteps = maxSteps;
    Settings settings = request.settings().withEta(eta.given);
    return output.write(
        session.console(),
        session.console().out(),
        out -> {
          var report = new TestReport(layout, !submissions.isEmpty(), style, out);
          var testing = new Testing(session, style, settings, report, out);
          if (submissions.isEmpty()) {
            sources.forEach(it -> testing.run(chosen(suites.source(it.whole(), Map.of()))));
          } else {
            mark(suites.sheet(sources.getFirst().whole()), inputs, testing);
          }
          if (!filters.isEmpty() && report.rows().isEmpty()) {
            throw Usage.fault(
                "no test has '" + String.join("' or '", filters) + "' in its name", null);
          }
          return testing.end();
        });
  }

  /**
   * Marks the submissions side by side, if there are enough to keep every core busy and each can be
   * read a second time. Otherwise the tests of each run side by side.
   */
  private void mark(Suites.Marking sheet, InputFiles inputs, Testing testing) {
    var suites = new ArrayList<Function<InputFiles, Suite>>();
    for (String name : submissions) {
      suites.add(told -> chosen(sheet.of(InputFiles.title(name), () -> inputs.text(name), told)));
    }
    if (submissions.size() > Runtime.getRuntime().availableProcessors()
        && submissions.stream().noneMatch(inputs::isStream)) {
      testing.runEach(suites);
    } else {
      suites.forEach(it -> testing.run(it.apply(inputs)));
    }
  }

  private List<SourceFile> sources(InputFiles inputs) {
    var sources = new ArrayList<>(files.stream().map(inputs::text).toList());
    if (text != null) {
      sources.add(new SourceFile("-e", null, text));
    }
    if (!submissions.isEmpty() && sources.size() != 1) {
      throw Usage.fault(
          "--submissions needs one sheet before it", "write lam test SHEET --submissions FILE...");
    } else if (sources.isEmpty() && inputs.console().terminals().in()) {
      throw Usage.fault("no file is given", "name a file of tests, or - for standard input");
    }
    return sources.isEmpty() ? List.of(inputs.text(InputFiles.STANDARD_INPUT)) : sources;
  }

  private Suite chosen(Suite suite) {
    return suite.only(name -> filters.isEmpty() || filters.stream().anyMatch(name::contains));
  }
}
