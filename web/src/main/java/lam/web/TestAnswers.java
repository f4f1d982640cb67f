package lam.web;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import lam.answer.Answers;
import lam.answer.Suites;
import lam.request.Settings;
import lam.request.Suite;
import lam.request.TestCase;
import lam.request.TestResult;
import lam.term.Diagnostic;
import lam.term.Keyword;
import lam.term.Span;
import lam.view.document.Fields;
import lam.view.test.TestRow;
import lam.view.test.TestRows;

/** The answer of the Tests view. As in {@code lam test}, an error outside any test is a row too. */
record TestAnswers(Worksheet sheet, Answers answers, Playground.Listener listener) {
  Fields answer() {
    Suite suite = new Suites(sheet, true).source(sheet.file.whole(), Map.of());
    var words = new TestRows(suite, Playground.STYLE);
    var rows = new ArrayList<Object>();
    for (TestCase test : suite.tests()) {
      TestResult result = answers.test(test, Settings.DEFAULT, new PageHost(listener));
      rows.add(fields(words.of(test, result)));
    }
    return new Fields().put("tests", rows);
  }

  private Object fields(TestRow row) {
    Span place = row.place();
    Diagnostic reason = row.reason();
    return new Fields()
        .put("name", row.name())
        .put("line", row.line())
        .put("range", place == null ? null : List.of(place.start(), place.end()))
        .put("status", Keyword.of(row.status()))
        .put("reason", reason == null ? null : sheet.message("warning", reason))
        .put("details", row.details())
        .map();
  }
}
