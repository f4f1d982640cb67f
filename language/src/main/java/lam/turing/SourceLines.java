package lam.turing;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lam.term.Names;
import lam.term.SourceFile;
import lam.term.Span;
import lam.term.Text;

/** Cuts a file into lines and fields that keep their places. */
final class SourceLines {
  private SourceLines() {}

  /**
   * The trimmed lines that are not empty once comments are removed. Any of {@code marks} starts a
   * comment.
   */
  static Stream<Span> of(SourceFile file, String... marks) {
    return IntStream.rangeClosed(1, file.lineCount())
        .mapToObj(number -> withoutComment(file.line(number), List.of(marks)))
        .filter(line -> line.start() < line.end());
  }

  private static Span withoutComment(Span line, List<String> marks) {
    int end = line.end();
    for (String mark : marks) {
      int comment = line.file().text().indexOf(mark, line.start(), end);
      end = comment < 0 ? end : comment;
    }
    return trim(line.file(), line.start(), end);
  }

  static Span trim(SourceFile file, int from, int to) {
    int start = from;
    int end = to;
    while (start < end && Text.isBlank(file.text().charAt(start))) {
      start++;
    }
    while (start < end && Text.isBlank(file.text().charAt(end - 1))) {
      end--;
    }
    return file.span(start, end);
  }

  /** The span's text without normalization, so that indices into it are still offsets. */
  static String raw(Span span) {
    return span.file().text().substring(span.start(), span.end());
  }

  /** Replaces each blank, such as a tab or a no-break space, by a plain space. */
  static String spaced(String text) {
    char[] characters = text.toCharArray();
    for (int i = 0; i < characters.length; i++) {
      if (Text.isBlank(characters[i]) && !SourceFile.isLineEnd(characters[i])) {
        characters[i] = ' ';
      }
    }
    return new String(characters);
  }

  static String text(Span span) {
    return Names.canonical(raw(span));
  }
}
