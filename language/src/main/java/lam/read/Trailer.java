package lam.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.stream.IntStream;
import lam.term.Blc;
import lam.term.Text;

/** The input that follows a binary term in its source. A program reads it first. */
public final class Trailer {
  static final Trailer NONE = new Trailer(new byte[0], Form.BYTES);

  enum Form {
    BYTES,
    /** The characters 0 and 1. */
    BITS,
    /**
     * The bytes that were read ahead after an ASCII term on standard input, where more may follow.
     */
    STREAM
  }

  private final byte[] bytes;
  private final Form form;

  Trailer(byte[] bytes, Form form) {
    this.bytes = bytes;
    this.form = form;
  }

  /** Whether no input follows the term, as far as can be told without blocking. */
  public boolean isEmpty() {
    return bytes.length == 0
        || (form == Form.STREAM
            && IntStream.range(0, bytes.length).allMatch(i -> Text.isBlank(bytes[i])));
  }

  /** This trailer followed by standard input, for a program that reads bytes or bits. */
  public InputStream before(InputStream standardInput, boolean wholeBytes) {
    byte[] first = form == Form.BITS && wholeBytes ? Blc.pack(new String(bytes, UTF_8)) : bytes;
    var all = new SequenceInputStream(new ByteArrayInputStream(first), standardInput);
    return form == Form.STREAM ? new WithoutLayout(all, wholeBytes) : all;
  }

  /**
   * Drops the line break after the term. For a program that reads bits it also drops white space,
   * as a {@code .blc} file would, until a byte comes that is neither white space, 0 nor 1.
   */
  private static final class WithoutLayout extends InputStream {
    /** A longer run of blanks is taken for input, so that the buffer for it stays small. */
    private static final int MAX_BLANKS = 4096;

    private final InputStream in;
    private final boolean wholeBytes;
    private final ByteArrayOutputStream blanks = new ByteArrayOutputStream();
    private InputStream ready = InputStream.nullInputStream();
    private boolean onTermsLine = true;
    private boolean raw;

    WithoutLayout(InputStream in, boolean wholeBytes) {
      this.in = in;
      this.wholeBytes = wholeBytes;
    }

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      while (length > 0 && ready.available() == 0) {
        int count = in.read(into, offset, length);
        if (raw || count < 0) {
          return count;
        }
        var kept = new ByteArrayOutputStream();
        for (int i = 0; i < count; i++) {
          sift(into[offset + i], kept);
        }
        ready = new ByteArrayInputStream(kept.toByteArray());
      }
      return ready.read(into, offset, length);
    }

    private void sift(byte b, ByteArrayOutputStream kept) throws IOException {
      if (raw) {
        kept.write(b);
      } else if (b == '\n' && onTermsLine) {
        blanks.reset();
        onTermsLine = false;
        raw = wholeBytes;
      } else if (b >= 0 && Text.isBlank(b) && blanks.size() < MAX_BLANKS) {
        blanks.write(b);
      } else {
        raw = wholeBytes || (b != '0' && b != '1');
        if (raw) {
          blanks.writeTo(kept);
        }
        blanks.reset();
        onTermsLine = false;
        kept.write(b);
      }
    }
  }
}
