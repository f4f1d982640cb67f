package lam.syntax;

import org.jspecify.annotations.Nullable;

/**
 * The characters from {@code start} up to {@code end} of a file.
 *
 * @param definition the innermost definition or {@code let} binding around them
 */
public record Span(SourceFile file, int start, int end, @Nullable String definition) {
  public int line() {
    return file.lineOf(start);
  }

  /** The column, counted in characters from 1. */
  public int column() {
    return file.text().codePointCount(file.lineStart(line()), start) + 1;
  }

  /** The place as {@code file:line:column}. */
  @Override
  public String toString() {
    return file.name() + ":" + line() + ":" + column();
  }
}
