package lam.view.test;

import java.util.ArrayList;
import java.util.List;
import lam.request.TestCase;
import lam.request.TestResult.Status;
import lam.term.Diagnostic;
import lam.term.Keyword;
import lam.view.document.Grid;
import lam.view.message.Diagnostics;
import lam.view.style.Prose;
import lam.view.style.Style;
import lam.write.Out;

/**
 * Writes test results. Text and JSON are streamed as tests finish, and the other formats come at
 * the end.
 */
public final class TestReport {
  /** The values of {@code lam test --format}. */
  public enum Layout {
    TEXT,
    JSON,
    JUNIT,
    CSV,
    GRADESCOPE
  }

  /** The results of a source, or of a submission. */
  record FileRows(String name, List<TestRow> rows) {}

  private final Layout layout;
  private final boolean isMarking;
  private final Style style;
  private final Out out;
  private final List<FileRows> files = new ArrayList<>();

  public TestReport(Layout layout, boolean isMarking, Style style, Out out) {
    this.layout = layout;
    this.isMarking = isMarking;
    this.style = style;
    this.out = out;
  }

  /** Writes what is shown of a test as soon as it has ended. Any thread may call this. */
  public void write(TestRow row, Out to) {
    if (layout == Layout.JSON) {
      row.fields().write(style, to);
    } else if (layout == Layout.TEXT && row.reason() != null) {
      to.print(text(row, row.reason()));
    }
  }

  /** Keeps the results of a source or a submission for the {@link #end}. */
  public void add(String file, List<TestRow> rows) {
    files.add(new FileRows(file, rows));
  }

  public List<TestRow> rows() {
    return files.stream().flatMap(file -> file.rows.stream()).toList();
  }

  public void end() {
    out.print(
        switch (layout) {
          case TEXT -> (isMarking ? marks() + "\n" : "") + summary(rows()) + "\n";
          case JSON -> "";
          case JUNIT -> new JunitXml(style.ascii()).of(files);
          case CSV -> (isMarking ? rowPerFile() : rowPerTest()).csv();
          case GRADESCOPE -> GradescopeResults.of(rows(), summary(rows())).json(style) + "\n";
        });
  }

  private String text(TestRow row, Diagnostic reason) {
    String title = (isMarking ? row.file() + ", " : "") + row.name() + ": " + reason.message();
    var text =
        new StringBuilder(
            Diagnostics.render(
                Keyword.of(row.status()), new Diagnostic(title, reason.span(), null), style));
    row.details().forEach(line -> text.append("  ").append(shown(line)).append('\n'));
    return text + (reason.hint() == null ? "" : "hint: " + shown(reason.hint()) + "\n") + "\n";
  }

  private String shown(String words) {
    return style.words(Prose.visible(words));
  }

  static long count(List<TestRow> rows, Status status) {
    return rows.stream().filter(row -> row.status() == status).count();
  }

  static long earned(List<TestRow> rows) {
    return rows.stream().mapToLong(TestRow::earned).sum();
  }

  private static String summary(List<TestRow> rows) {
    var parts = new ArrayList<String>();
    for (Status status : Status.values()) {
      long count = count(rows, status);
      if (count > 0) {
        parts.add(
            status == Status.ERROR
                ? Prose.plural(count, "error")
                : count + " " + Keyword.of(status));
      }
    }
    return rows.isEmpty()
        ? "no tests"
        : Prose.plural(rows.size(), "test") + ": " + String.join(", ", parts);
  }

  private String marks() {
    var table = new Grid("ll");
    for (FileRows file : files) {
      String mark = count(file.rows, Status.PASSED) + " of " + file.rows.size();
      if (file.rows.stream().anyMatch(row -> row.points() != TestCase.USUAL_POINTS)) {
        long most = file.rows.stream().mapToLong(TestRow::points).sum();
        mark += ", " + earned(file.rows) + " of " + Prose.plural(most, "point");
      }
      table.row(shown(file.name), mark);
    }
    return table.text(style);
  }

  private Grid rowPerTest() {
    var table = new Grid("llrll");
    table.row("file", "name", "line", "status", "message");
    for (TestRow row : rows()) {
      table.row(
          style.words(row.file()),
          style.words(row.name()),
          row.line() == null ? "" : row.line().toString(),
          Keyword.of(row.status()),
          style.words(row.message()));
    }
    return table;
  }

  /**
   * The table of marks. Every submission has the same tests in the same order, so they are its
   * columns.
   */
  private Grid rowPerFile() {
    var head = new ArrayList<>(List.of("file", "passed", "tests"));
    files.getFirst().rows.forEach(row -> head.add(style.words(row.name())));
    head.add("points");
    var table = new Grid("l".repeat(head.size()));
    table.row(head.toArray());
    for (FileRows file : files) {
      var cells = new ArrayList<>(List.of(style.words(file.name)));
      cells.add(Long.toString(count(file.rows, Status.PASSED)));
      cells.add(Integer.toString(file.rows.size()));
      file.rows.forEach(row -> cells.add(Keyword.of(row.status())));
      cells.add(Long.toString(earned(file.rows)));
      table.row(cells.toArray());
    }
    return table;
  }
}
