package lam.term;

import java.io.IOException;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A named text. Its lines end in LF, CRLF or CR, and are numbered from 1. */
public final class SourceFile {
  private static final int[] ONE_LINE = {0};

  private final String name;
  private final @Nullable String path;
  private final String text;

  /** The file that this is one line of, or else this file. */
  private final SourceFile whole;

  private final int linesBefore;
  private volatile int @Nullable [] lineStarts;

  /**
   * @param name what messages call it
   * @param path its canonical path, if it is a file
   */
  public SourceFile(String name, @Nullable String path, String text) {
    this.name = name;
    this.path = path;
    this.text = text;
    whole = this;
    linesBefore = 0;
  }

  private SourceFile(SourceFile whole, int linesBefore, String text) {
    name = whole.name;
    path = whole.path;
    this.text = text;
    this.whole = whole;
    this.linesBefore = linesBefore;
    lineStarts = ONE_LINE;
  }

  /** A file with only one line of this one, and its number, for a text that is too long to keep. */
  public SourceFile withLine(int number, String line) {
    return new SourceFile(this, number - 1, line);
  }

  /** Whether the two are one file, or lines of one. */
  public boolean isSameAs(SourceFile other) {
    return whole == other.whole;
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
    return linesBefore + lineStarts().length;
  }

  public int lineOf(int offset) {
    int found = Arrays.binarySearch(lineStarts(), offset);
    return linesBefore + (found >= 0 ? found + 1 : -found - 1);
  }

  public int lineStart(int line) {
    return lineStarts()[line - linesBefore - 1];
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
