package lam.view.test;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import lam.request.TestResult.Status;
import lam.term.Diagnostic;
import lam.term.Keyword;
import lam.term.Span;
import lam.view.test.TestReport.FileRows;

/**
 * Writes JUnit XML, with a suite for each file. An undecided test is reported as an error, since a
 * skipped one would not fail the build.
 */
record JunitXml(boolean ascii) {
  String of(List<FileRows> files) {
    List<TestRow> all = files.stream().flatMap(file -> file.rows().stream()).toList();
    var xml = new StringBuilder("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    xml.append("<testsuites").append(counts(all)).append(">\n");
    var taken = new HashSet<List<String>>();
    for (FileRows file : files) {
      xml.append("  <testsuite").append(attribute("name", file.name()));
      xml.append(counts(file.rows())).append(">\n");
      file.rows().forEach(row -> xml.append(testCase(row, taken)));
      xml.append("  </testsuite>\n");
    }
    return xml + "</testsuites>\n";
  }

  private static String counts(List<TestRow> rows) {
    return " tests=\"%s\" failures=\"%s\" errors=\"%s\" skipped=\"0\""
        .formatted(
            rows.size(),
            TestReport.count(rows, Status.FAILED),
            TestReport.count(rows, Status.ERROR) + TestReport.count(rows, Status.UNDECIDED));
  }

  /** {@code taken} has the class name and the name of each case so far. */
  private String testCase(TestRow row, Set<List<String>> taken) {
    // Jenkins splits a class name at its last dot, and would list right.lam as the class "lam".
    String className = row.file().replace('.', '_');
    // GitLab shows only one of the cases that have the same class name and name.
    String name = row.name();
    for (int copy = 2; !taken.add(List.of(escaped(className), escaped(name))); copy++) {
      name = row.name() + " (" + copy + ")";
    }
    String start = "    <testcase" + attribute("classname", className) + attribute("name", name);
    Span place = row.place();
    if (place != null) {
      start += attribute("file", place.file().name()) + attribute("line", "" + place.line());
    }
    Diagnostic reason = row.reason();
    if (reason == null) {
      return start + "/>\n";
    }
    boolean passed = row.status() == Status.PASSED;
    String tag = passed ? "system-out" : row.status() == Status.FAILED ? "failure" : "error";
    String about =
        attribute("type", Keyword.of(row.status())) + attribute("message", reason.message());
    return "%s>\n      <%s%s>%s</%2$s>\n    </testcase>\n"
        .formatted(start, tag, passed ? "" : about, escaped(row.message()));
  }

  private String attribute(String name, String value) {
    return " " + name + "=\"" + escaped(value).replace("\n", "&#10;") + '"';
  }

  /** Escapes text. XML cannot hold most control characters even as references, so they become ?. */
  private String escaped(String text) {
    var xml = new StringBuilder();
    for (int c : text.codePoints().toArray()) {
      boolean isRefused =
          (c < ' ' && c != '\n') || (c >= 0xD800 && c <= 0xDFFF) || c == 0xFFFE || c == 0xFFFF;
      switch (c) {
        case '<' -> xml.append("&lt;");
        case '>' -> xml.append("&gt;");
        case '&' -> xml.append("&amp;");
        case '"' -> xml.append("&quot;");
        default ->
            xml.append(isRefused ? "?" : ascii && c > '~' ? "&#" + c + ";" : Character.toString(c));
      }
    }
    return xml.toString();
  }
}
