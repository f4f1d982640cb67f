package lam.launcher.repl;

import java.util.regex.Pattern;
import lam.answer.ProgramReader;
import lam.cost.MachineKind;
import lam.term.Fault;
import lam.term.SourceFile;
import lam.term.Span;

/** How lines typed at a prompt differ from those of a file. */
final class TypedLines {
  /** A line break before anything but an import or a definition. */
  private static final Pattern CONTINUATION =
      Pattern.compile("\n(?!import |[^\\s\\\\λ(\\[][^\n\\\\λ()\\[\\].;=≡≔]*+(?:=(?!>)|[≡≔]))");

  private TypedLines() {}

  /**
   * In a file, a line that starts in column 1 ends a definition. At the prompt it continues an
   * unfinished one, so this indents it.
   */
  static SourceFile text(String lines) {
    return new SourceFile("input", null, CONTINUATION.matcher(lines).replaceAll("\n "));
  }

  /** Whether the prompt should wait for another line. After {@code let a = t;} more is to come. */
  static boolean isUnfinished(Span text, ProgramReader reader, MachineKind machine) {
    try {
      String entry = text.file().text().substring(text.start(), text.end()).strip();
      return !reader.checkSyntax(text, machine)
          && entry.startsWith("let ")
          && entry.endsWith(";")
          && !entry.endsWith(";;");
    } catch (Fault fault) {
      return fault.kind() == Fault.Kind.INCOMPLETE;
    }
  }
}
