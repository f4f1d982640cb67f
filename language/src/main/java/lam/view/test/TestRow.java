package lam.view.test;

import java.util.List;
import lam.request.TestResult.Status;
import lam.term.Diagnostic;
import lam.term.Keyword;
import lam.term.Span;
import lam.view.document.Fields;
import org.jspecify.annotations.Nullable;

/**
 * A test's result in words.
 *
 * @param file the source or the submission
 * @param place where the test's name is written
 * @param points what the test is worth, whatever its status
 * @param details a line for each term that shows the reason
 */
public record TestRow(
    String file,
    String name,
    @Nullable Span place,
    int points,
    Status status,
    @Nullable Diagnostic reason,
    List<String> details) {
  public int earned() {
    return status == Status.PASSED ? points : 0;
  }

  public @Nullable Integer line() {
    return place == null ? null : place.line();
  }

  /**
   * The reason with its place, then the details and the hint on lines of their own. May be empty.
   */
  public String message() {
    if (reason == null) {
      return "";
    }
    var text = new StringBuilder(reason.message());
    if (reason.span() != null) {
      text.append(" (").append(reason.span()).append(')');
    }
    details.forEach(line -> text.append('\n').append(line));
    return text + (reason.hint() == null ? "" : "\nhint: " + reason.hint());
  }

  public Fields fields() {
    return new Fields()
        .put("file", file)
        .put("name", name)
        .put("line", line())
        .put("status", Keyword.of(status))
        .put("message", message())
        .put("points", points);
  }
}
