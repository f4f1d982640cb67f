package lam.launcher.test;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import lam.launcher.console.Batch;
import lam.launcher.console.Entries;
import lam.launcher.console.InputFiles;
import lam.launcher.console.Session;
import lam.launcher.console.Sink;
import lam.launcher.console.Status;
import lam.request.Settings;
import lam.request.Suite;
import lam.request.TestCase;
import lam.request.TestResult;
import lam.view.style.Style;
import lam.view.test.TestReport;
import lam.view.test.TestRow;
import lam.view.test.TestRows;

/**
 * Runs suites on every core, and writes their results in order as they come. Ctrl-C aborts the
 * whole command, since an interrupted test would give a wrong mark.
 */
public record Testing(
    Session session, Style style, Settings settings, TestReport report, Sink out) {
  /** Runs the tests of one suite side by side. */
  public void run(Suite suite) {
    var run = new SuiteRun(suite, this);
    runAll(suite.tests().size(), test -> (own, sink) -> run.check(test, own, sink));
    report.add(suite.file(), Arrays.asList(run.rows));
  }

  /**
   * Reads and runs whole suites side by side. A suite is read again if it has to be run alone, so
   * that no other suite's terms take room from it.
   */
  void runEach(List<Function<InputFiles, Suite>> suites) {
    String[] files = new String[suites.size()];
    TestRow[][] rows = new TestRow[suites.size()][];
    runAll(
        suites.size(),
        number ->
            (own, sink) -> {
              Suite suite = suites.get(number).apply(new InputFiles(own.console()));
              var run = new SuiteRun(suite, this);
              for (int test = 0; test < run.rows.length; test++) {
                run.check(test, own, sink);
              }
              files[number] = suite.file();
              rows[number] = run.rows;
              return Status.DONE;
            });
    for (int i = 0; i < files.length; i++) {
      report.add(files[i], Arrays.asList(rows[i]));
    }
  }

  private void runAll(int count, IntFunction<Entries.Job> jobs) {
    Batch.run(Entries.numbered(count, jobs), session, out);
  }

  public Status end() {
    report.end();
    out.flush();
    return report.rows().stream().allMatch(row -> row.status() == TestResult.Status.PASSED)
        ? Status.DONE
        : Status.FAULTY;
  }

  /** The rows of a suite, which its tests fill in as they end. */
  private static final class SuiteRun {
    final TestRow[] rows;
    private final List<TestCase> tests;
    private final TestRows words;
    private final Testing testing;
    private volatile boolean hasFailed;

    SuiteRun(Suite suite, Testing testing) {
      this.testing = testing;
      tests = suite.tests();
      words = new TestRows(suite, testing.style);
      rows = new TestRow[tests.size()];
    }

    Status check(int index, Session session, Sink out) {
      TestCase test = tests.get(index);
      TestResult result =
          session.ask(
              session.withoutContext(),
              (requests, host) -> {
                if (hasFailed) {
                  host.noteOutput();
                }
                TestResult found = requests.test(test, testing.settings, host);
                if (session.console().interrupt().isRequested()) {
                  host.check();
                }
                return found;
              });
      if (result.reason() != null) {
        hasFailed = true;
      }
      rows[index] = words.of(test, result.worded(session.console().wording()));
      testing.report.write(rows[index], out);
      return Status.DONE;
    }
  }
}
