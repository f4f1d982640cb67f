package lam.server;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import lam.term.Names;
import lam.term.SourceFile;
import lam.term.Span;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionKind;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.WorkspaceEdit;

/** Turns the hints that name a repair into edits, so a fix is always what its hint says. */
final class QuickFixes {
  private static final Pattern MEANT = Pattern.compile("\nhint: .*did you mean '(.+?)'\\?");
  private static final Pattern IMPORT = Pattern.compile("the library has it: (import \"[^\"]+\")");

  private QuickFixes() {}

  /** The fixes for the problems that touch a range. */
  static List<CodeAction> in(Range range, Reading reading) {
    int start = Ranges.offset(reading.file(), range.getStart());
    int end = Ranges.offset(reading.file(), range.getEnd());
    var fixes = new ArrayList<CodeAction>();
    for (Problem problem : Problem.of(reading)) {
      Span place = problem.place();
      if (problem.cause() != null || place.end() < start || end < place.start()) {
        continue;
      }
      Matcher meant = MEANT.matcher(problem.message());
      Matcher line = IMPORT.matcher(problem.message());
      if (line.find()) {
        fixes.add(fix("Add " + line.group(1), importing(line.group(1), reading), problem, reading));
      } else if (meant.find() && Names.isName(Ranges.text(place))) {
        var edit = new TextEdit(Ranges.range(place), meant.group(1));
        fixes.add(fix("Change to '" + meant.group(1) + "'", edit, problem, reading));
      }
    }
    return fixes;
  }

  /**
   * Adds an import at the very start. Lower down it could hide one of the user's definitions, or
   * part a definition from its comment.
   */
  static TextEdit importing(String line, Reading reading) {
    SourceFile file = reading.file();
    String ending = file.text().startsWith("\r\n", file.line(1).end()) ? "\r\n" : "\n";
    int start = file.text().startsWith("#!") && file.lineCount() > 1 ? file.lineStart(2) : 0;
    return new TextEdit(Ranges.range(file.span(start, start)), line + ending);
  }

  private static CodeAction fix(String title, TextEdit edit, Problem problem, Reading reading) {
    var action = new CodeAction(title);
    action.setKind(CodeActionKind.QuickFix);
    action.setIsPreferred(true);
    action.setDiagnostics(List.of(Publisher.diagnostic(problem)));
    action.setEdit(
        new WorkspaceEdit(Map.of(reading.workspace().uri(reading.file()), List.of(edit))));
    return action;
  }
}
