package lam.term;

import java.io.IOException;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A named text. Its lines end in LF, CRLF or CR, and are numbered from 1. */
public final class SourceFile {
  private final String name;
  private final @Nullable String path;
  private final String text;
  private volatile int @Nullable [] lineStarts;

  /**
   * @param name what messages call it
   * @param path its canonical path, if it is a file
   */
  public SourceFile(String name, @Nullable String path, String text) {
    this.name = name;
    this.path = path;
    this.text = text;
  }

  public String name() {
    return name;
  }

  public @Nullable String path() {
    return path;
  }

  /** Whether the file comes with lam: the prelude, the library, or the term that prints output. */
  public boolean isBuiltIn() {
    return path == null
        && (name.equals("prelude.lam") || name.equals("Print.lam") || name.startsWith("std/"));
  }

  public String text() {
    return text;
  }

  public Span span(int start, int end) {
    return new Span(this, start, end, null);
  }

  public Span whole() {
    return span(0, text.length());
  }

  public int lineCount() {
    return lineStarts().length;
  }

  public int lineOf(int offset) {
    int found = Arrays.binarySearch(lineStarts(), offset);
    return found >= 0 ? found + 1 : -found - 1;
  }

  public int lineStart(int line) {
    return lineStarts()[line - 1];
  }

  /** The line without its ending. */
  public Span line(int line) {
    int start = lineStart(line);
    int end = line < lineCount() ? lineStart(line + 1) : text.length();
    while (end > start && isLineEnd(text.charAt(end - 1))) {
      end--;
    }
    return span(start, end);
  }

  public static boolean isLineEnd(int c) {
    return c == '\n' || c == '\r';
  }

  private int[] lineStarts() {
    int[] starts = lineStarts;
    if (starts == null) {
      starts = IntStream.rangeClosed(0, text.length()).filter(this::startsLine).toArray();
      lineStarts = starts;
    }
    return starts;
  }

  private boolean startsLine(int offset) {
    return offset == 0
        || (isLineEnd(text.charAt(offset - 1)) && !text.startsWith("\r\n", offset - 1));
  }

  /** Opens imported files, under whatever access rules the host has. */
  public interface Importer {
    /** Opens {@code path}, which is relative to the folder of {@code from}. */
    SourceFile open(SourceFile from, String path) throws IOException;
  }
}
