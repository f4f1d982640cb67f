package lam.view.test;

import java.util.List;
import lam.request.TestResult.Status;
import lam.term.Keyword;
import lam.view.document.Fields;

/** The {@code results.json} that Gradescope reads after it has run an autograder. */
final class GradescopeResults {
  private GradescopeResults() {}

  /** Names and messages quote a student's text, so they are declared to be text and not HTML. */
  static Fields of(List<TestRow> rows, String summary) {
    return new Fields()
        .put("score", TestReport.earned(rows))
        .put("output", summary)
        .put("output_format", "text")
        .put("test_output_format", "text")
        .put("test_name_format", "text")
        .putEach("tests", rows, GradescopeResults::test);
  }

  /** Gradescope knows only two statuses, so the output starts with lam's own. */
  private static Fields test(TestRow row) {
    String message = row.message();
    return new Fields()
        .put("name", row.name())
        .put("score", row.earned())
        .put("max_score", row.points())
        .put("status", row.status() == Status.PASSED ? "passed" : "failed")
        .put("output", Keyword.of(row.status()) + (message.isEmpty() ? "" : ": " + message));
  }
}
