package lam.launcher.test;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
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
import org.jspecify.annotations.Nullable;

/** Runs suites on every core, and writes their results in order as they come. */
public record Testing(
    Session session, Style style, Settings settings, TestReport report, Sink out) {
  /**
   * Reads suites and runs them. Ctrl-C aborts the whole command, since an interrupted test would
   * give a wrong mark.
   */
  public void run(List<Function<InputFiles, Suite>> suites) {
    var entries = new SuiteEntries(suites, this);
    Batch.run(entries, session, out);
    entries.results.forEach(it -> report.add(it.file, Arrays.asList(it.rows)));
  }

  public Status end() {
    report.end();
    out.flush();
    return report.rows().stream().allMatch(row -> row.status() == TestResult.Status.PASSED)
        ? Status.DONE
        : Status.FAULTY;
  }

  private TestRow check(TestCase test, TestRows words, Results suite, Session own) {
    TestResult result =
        own.ask(
            own.withoutContext(),
            (requests, host) -> {
              if (suite.hasFailed) {
                host.noteOutput();
              }
              TestResult found = requests.test(test, settings, host);
              if (own.console().interrupt().isRequested()) {
                host.check();
              }
              return found;
            });
    if (result.reason() != null) {
      suite.hasFailed = true;
    }
    return words.of(test, result.worded(own.console().wording()));
  }

  /** The rows of a suite, which its tests fill in as they end. */
  private static final class Results {
    final String file;
    final TestRow[] rows;
    volatile boolean hasFailed;

    Results(Suite suite) {
      file = suite.file();
      rows = new TestRow[suite.tests().size()];
    }
  }

  /** The reading of each suite is an entry, and each of its tests is another. */
  private static final class SuiteEntries implements Entries {
    final List<Results> results = new ArrayList<>();
    private final List<Function<InputFiles, Suite>> suites;
    private final Testing testing;
    private int suitesTaken;
    private List<Pending> tests = List.of();
    private int testsTaken;

    SuiteEntries(List<Function<InputFiles, Suite>> suites, Testing testing) {
      this.suites = suites;
      this.testing = testing;
    }

    @Override
    public @Nullable Pending next() {
      if (testsTaken < tests.size()) {
        return tests.get(testsTaken++);
      } else if (suitesTaken == suites.size()) {
        return null;
      }
      int number = suitesTaken;
      Pending reading =
          session -> {
            read(number, session);
            return null;
          };
      suitesTaken++;
      return reading;
    }

    private void read(int number, Session session) {
      // An earlier attempt at this suite may have been void.
      results.subList(number, results.size()).clear();
      tests = List.of();
      testsTaken = 0;
      Suite suite = suites.get(number).apply(new InputFiles(session.console()));
      var found = new Results(suite);
      var words = new TestRows(suite, testing.style);
      var entries = new ArrayList<Pending>();
      for (TestCase test : suite.tests()) {
        int index = entries.size();
        Job job =
            (own, out) -> {
              found.rows[index] = testing.check(test, words, found, own);
              testing.report.write(found.rows[index], out);
              return Status.DONE;
            };
        entries.add(_ -> job);
      }
      results.add(found);
      tests = entries;
    }
  }
}
