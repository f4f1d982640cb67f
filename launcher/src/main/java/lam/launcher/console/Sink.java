package lam.launcher.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import lam.term.Fault;
import lam.write.Out;
import org.jspecify.annotations.Nullable;

/**
 * A buffered output that aborts the command if writing fails. After a broken pipe it discards the
 * rest instead, so that the command still reaches its verdict and exit status.
 */
public final class Sink extends OutputStream implements Out {
  /** Silently ends work whose only purpose was to write to a pipe that is now closed. */
  public static final class Closed extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  private final OutputStream target;
  private final String name;
  private final boolean replacesFile;
  private final byte[] buffer = new byte[1 << 16];
  private final Runnable onReaderLeft;
  private int length;
  private int answered;
  private boolean readerLeft;

  /** A failure that {@link #flushIfPossible} has put off. The next {@link #flush} throws it. */
  private @Nullable Abort postponed;

  Sink(OutputStream target, String name, boolean replacesFile, Runnable onReaderLeft) {
    this.replacesFile = replacesFile;
    this.onReaderLeft = onReaderLeft;
    this.target = target;
    this.name = name;
  }

  /** A sink like this one, whose bytes go elsewhere. */
  Sink redirected(OutputStream elsewhere) {
    return new Sink(elsewhere, name, replacesFile, onReaderLeft);
  }

  /** Whether this is the draft of a file that exists already. */
  boolean replacesFile() {
    return replacesFile;
  }

  /** Makes the next JSON object that is printed start with the key "line", for {@code --lines}. */
  public void answer(int line) {
    answered = line;
  }

  @Override
  public void print(CharSequence text) {
    if (answered > 0 && !text.isEmpty()) {
      String start =
          text.charAt(0) == '{'
              ? "{\"line\": " + answered + ", " + text.subSequence(1, text.length())
              : text.toString();
      answered = 0;
      print(start);
      return;
    }
    byte[] bytes = text.toString().getBytes(UTF_8);
    write(bytes, 0, bytes.length);
  }

  @Override
  public void write(int value) {
    if (length == buffer.length) {
      flush();
    }
    buffer[length++] = (byte) value;
  }

  @Override
  public void write(byte[] bytes, int offset, int count) {
    // Certificates are written as bytes, and their schema allows no "line" key.
    answered = 0;
    for (int done = 0; done < count; ) {
      if (length == buffer.length) {
        flush();
      }
      int part = Math.min(count - done, buffer.length - length);
      System.arraycopy(bytes, offset + done, buffer, length, part);
      length += part;
      done += part;
    }
  }

  @Override
  public void flush() {
    int waiting = length;
    length = 0;
    Abort earlier = postponed;
    if (earlier != null) {
      postponed = null;
      throw earlier;
    }
    try {
      if (waiting > 0 && !readerLeft) {
        target.write(buffer, 0, waiting);
        target.flush();
      }
    } catch (IOException e) {
      String reason = Fault.reason(e);
      if (!reason.contains("broken pipe")) {
        throw new Abort("cannot write " + name + ": " + reason, null);
      }
      readerLeft = true;
      onReaderLeft.run();
    }
  }

  /** Flushes around a message. A failure is put off, so that the message is not lost to it. */
  void flushIfPossible() {
    try {
      flush();
    } catch (Abort failure) {
      postponed = failure;
    }
  }
}
