package lam.term;

import org.jspecify.annotations.Nullable;

/**
 * The characters from {@code start} up to {@code end} of a file.
 *
 * @param definition the innermost definition or {@code let} binding around them
 * @param isBody whether they are that definition's whole term, where a call of it starts
 */
public record Span(
    SourceFile file, int start, int end, @Nullable String definition, boolean isBody) {
  public Span(SourceFile file, int start, int end, @Nullable String definition) {
    this(file, start, end, definition, false);
  }

  public int line() {
    return file.lineOf(start);
  }

  /** The column, counted in characters from 1. */
  public int column() {
    return file.text().codePointCount(file.lineStart(line()), start) + 1;
  }

  /** Whether the span contains the character at this line and column. */
  public boolean contains(int line, int column) {
    if (line < 1 || line > file.lineCount() || column < 1) {
      return false;
    }
    Span whole = file.line(line);
    if (column > file.text().codePointCount(whole.start, whole.end)) {
      return false;
    }
    int offset = file.text().offsetByCodePoints(whole.start, column - 1);
    return start <= offset && offset < end;
  }

  /** The place as {@code file:line:column}. */
  @Override
  public String toString() {
    return file.name() + ":" + line() + ":" + column();
  }
}
