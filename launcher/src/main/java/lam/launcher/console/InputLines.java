package lam.launcher.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.Arrays;
import lam.charset.TextDecoder;
import lam.term.Fault;
import lam.term.SourceFile;
import lam.term.Span;
import lam.term.Text;
import org.jspecify.annotations.Nullable;

/**
 * The lines of a text, one at a time. A stream in UTF-8 is read only as far as the line that is
 * asked for, and no earlier line is kept.
 */
public final class InputLines {
  private static final int USUAL_BUFFER = 1 << 16;

  /**
   * A pipe that has given this many bytes may go on for ever, so it is not read on for a reader who
   * has left. A file or a shorter pipe is, for the sake of the exit status.
   */
  private static final long LONG_PIPE = 1 << 20;

  private final Console console;

  /** The whole text or, while that comes from {@link #in}, an empty file of its name. */
  private SourceFile file;

  private @Nullable InputStream in;
  private byte[] buffer = {};
  private int start;
  private int filled;

  /** The bytes from {@link #start} up to here have no line's end among them. */
  private int scanned;

  private long bytesRead;
  private boolean hasEnded;
  private boolean followsReturn;
  private int number;

  /** The lines of a text that has been read whole. */
  public InputLines(SourceFile whole, Console console) {
    this(whole, null, console);
  }

  InputLines(SourceFile file, @Nullable InputStream in, Console console) {
    this.file = file;
    this.in = in;
    this.console = console;
  }

  /** Whether {@link #next} will not have to read from the stream. */
  public boolean isReady() {
    if (followsReturn && start < filled) {
      followsReturn = false;
      start += buffer[start] == '\n' ? 1 : 0;
      scanned = start;
    }
    while (scanned < filled && !SourceFile.isLineEnd(buffer[scanned])) {
      scanned++;
    }
    return in == null || hasEnded || scanned < filled;
  }

  /** The next line without its ending, or null after the last. It stays next until it is passed. */
  public @Nullable Span next() {
    try {
      while (in != null && !isReady()) {
        fill(in);
      }
      if (in != null && number == 0) {
        readWholeIfWide(in);
      }
    } catch (IOException e) {
      throw InputFiles.unreadable(file.name(), e);
    }
    if (in == null) {
      return number < file.lineCount() ? file.line(number + 1) : null;
    } else if (start == filled
        || (file.path() == null && bytesRead > LONG_PIPE && console.isUnread())) {
      return null;
    } else if (number == Integer.MAX_VALUE) {
      throw new Fault(
          Fault.Kind.USAGE, file.name() + " has more than the limit of " + number + " lines", null);
    }
    String text = TextDecoder.decode(buffer, start, Math.min(scanned + 1, filled), number == 0);
    return file.withLine(number + 1, text).line(number + 1);
  }

  /** Goes past the line that {@link #next} has given. */
  public void pass() {
    number++;
    followsReturn = scanned < filled && buffer[scanned] == '\r';
    start = Math.min(scanned + 1, filled);
    scanned = start;
  }

  private void fill(InputStream stream) throws IOException {
    if (filled == buffer.length) {
      int kept = filled - start;
      if (kept > Text.MAX_BYTES) {
        throw Text.tooLarge("line " + (number + 1) + " of " + file.name(), Text.MAX_BYTES, null);
      }
      int size = Math.clamp(2L * kept, USUAL_BUFFER, Text.MAX_BYTES + 1);
      buffer = Arrays.copyOfRange(buffer, start, start + size);
      scanned -= start;
      start = 0;
      filled = kept;
    }
    int count = stream.read(buffer, filled, buffer.length - filled);
    hasEnded = count < 0;
    filled += Math.max(count, 0);
    bytesRead += Math.max(count, 0);
  }

  /** In UTF-16 and UTF-32, the byte of a line's end may be a part of any character. */
  private void readWholeIfWide(InputStream rest) throws IOException {
    if (!TextDecoder.charsetOf(Arrays.copyOf(buffer, Math.min(filled, TextDecoder.SAMPLE)))
        .equals(UTF_8)) {
      var all = new SequenceInputStream(new ByteArrayInputStream(buffer, 0, filled), rest);
      file =
          new SourceFile(
              file.name(), file.path(), TextDecoder.decode(Text.readAll(all, file.name())));
      in = null;
    }
  }
}
