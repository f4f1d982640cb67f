package lam.server;

import java.util.ArrayList;
import java.util.List;
import lam.term.Diagnostic;
import lam.term.Diagnostic.Remark;
import lam.term.Remedy;
import lam.term.Span;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.jspecify.annotations.Nullable;

/**
 * A message that marks some text.
 *
 * @param place the text that is marked, which lies in the file that was read
 * @param cause the text elsewhere that the message is really about, if there is any
 */
record Problem(DiagnosticSeverity severity, Span place, String message, @Nullable Span cause) {
  /** The errors and warnings of a reading. An import's warnings are left to its own file. */
  static List<Problem> of(Reading reading) {
    var problems = new ArrayList<Problem>();
    for (Diagnostic error : reading.index().errors()) {
      // A sheet without answers, and a program for call by value, are right as they stand.
      boolean isIntended =
          error.offers().stream()
              .anyMatch(
                  it -> it.remedy() == Remedy.SUBMISSIONS || it.remedy() == Remedy.CALL_BY_VALUE);
      problems.add(
          of(
              isIntended ? DiagnosticSeverity.Information : DiagnosticSeverity.Error,
              error,
              reading));
    }
    for (Remark remark : reading.remarks()) {
      Span place = remark.diagnostic().span();
      if (place == null || place.file() == reading.file()) {
        boolean isNote = remark.kind() == Remark.Kind.NOTE;
        problems.add(
            of(
                isNote ? DiagnosticSeverity.Information : DiagnosticSeverity.Warning,
                remark.diagnostic(),
                reading));
      }
    }
    return problems;
  }

  private static Problem of(DiagnosticSeverity severity, Diagnostic diagnostic, Reading reading) {
    Span place = diagnostic.span();
    String text = EditorWording.text(diagnostic);
    if (place == null || place.file() == reading.file()) {
      return new Problem(severity, place == null ? reading.file().span(0, 0) : place, text, null);
    }
    return new Problem(severity, reading.shownAt(place), place + ": " + text, place);
  }
}
