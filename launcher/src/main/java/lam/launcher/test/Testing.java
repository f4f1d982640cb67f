package lam.launcher.test;

import lam.launcher.console.Session;
import lam.launcher.console.Sink;
import lam.launcher.console.Status;
import lam.request.Settings;
import lam.request.Suite;
import lam.request.TestCase;
import lam.request.TestResult;
import lam.view.style.Style;
import lam.view.test.TestReport;
import lam.view.test.TestRows;

/** Runs suites, and writes their results as they come. */
public record Testing(
    Session session, Style style, Settings settings, TestReport report, Sink out) {
  /**
   * Runs a suite. Ctrl-C aborts the whole command, since an interrupted test would give a wrong
   * mark.
   */
  public void run(Suite suite) {
    var rows = new TestRows(suite, style);
    report.begin(suite.file());
    session.ask(
        session.withoutContext(),
        (requests, host) -> {
          for (TestCase test : suite.tests()) {
            TestResult result = requests.test(test, settings, host);
            if (session.console().interrupt().isRequested()) {
              host.check();
            } else if (result.reason() != null) {
              host.noteOutput();
            }
            report.add(rows.of(test, result.worded(session.console().wording())));
          }
          return report;
        });
  }

  public Status end() {
    report.end();
    out.flush();
    return report.rows().stream().allMatch(row -> row.status() == TestResult.Status.PASSED)
        ? Status.DONE
        : Status.FAULTY;
  }
}
