package lam.launcher.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import lam.term.Fault;
import lam.write.Out;

/** A buffered output whose failures are faults, and whose reader may leave. */
public final class Sink extends OutputStream implements Out {
  /** The reader of a pipe has gone. That ends a command quietly. */
  public static final class Closed extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  private final OutputStream target;
  private final String name;
  private final byte[] buffer = new byte[1 << 16];
  private int length;

  Sink(OutputStream target, String name) {
    this.target = target;
    this.name = name;
  }

  @Override
  public void print(CharSequence text) {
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
    try {
      if (waiting > 0) {
        target.write(buffer, 0, waiting);
        target.flush();
      }
    } catch (IOException e) {
      String reason = Fault.reason(e);
      if (reason.contains("broken pipe")) {
        throw new Closed();
      }
      throw new Fault(Fault.Kind.USAGE, "cannot write " + name + ": " + reason, null);
    }
  }

  /** For use around messages, which must not be lost to a second failure. */
  void flushIfPossible() {
    try {
      flush();
    } catch (Closed | Fault _) {
      // There is nowhere left to say so.
    }
  }
}
