package lam.term;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_32BE;
import static java.nio.charset.StandardCharsets.UTF_32LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Turns the bytes of a text file into characters, however an editor saved them. */
public final class Text {
  /** The most bytes that a source file may have. */
  public static final int MAX_BYTES = 128 << 20;

  /** Stands for bytes that are not text. Readers refuse it everywhere but in comments. */
  public static final char UNDECODED = '\uFFFD';

  private static final char BYTE_ORDER_MARK = '\uFEFF';
  private static final int NO_BREAK_SPACE = 0xA0;

  /** How many bytes are looked at to tell the encoding. */
  public static final int SAMPLE = 4096;

  private Text() {}

  /** All of a stream, unless it has more than {@link #MAX_BYTES}. */
  public static byte[] readAll(InputStream in, String name) throws IOException {
    // The first read comes first: a folder claims to have any number of bytes.
    var peeked = new PushbackInputStream(in);
    int first = peeked.read();
    if (first < 0) {
      return new byte[0];
    }
    peeked.unread(first);
    if (remaining(in) < MAX_BYTES) {
      byte[] bytes = peeked.readNBytes(MAX_BYTES);
      if (peeked.read() < 0) {
        return bytes;
      }
    }
    throw tooLarge(name, MAX_BYTES, null);
  }

  public static Fault tooLarge(String name, int limit, @Nullable String hint) {
    return new Fault(
        Fault.Kind.USAGE, name + " is larger than the limit of " + (limit >> 20) + " MiB", hint);
  }

  /** A named pipe cannot tell. */
  private static int remaining(InputStream in) {
    try {
      return in.available();
    } catch (IOException _) {
      return 0;
    }
  }

  /** Decodes UTF-8, UTF-16 or UTF-32, with or without a byte-order mark. */
  public static String decode(byte[] bytes) {
    Charset charset = charsetOf(bytes);
    String text = new String(bytes, charset);
    if (charset.equals(UTF_8) && text.indexOf(UNDECODED) >= 0) {
      text = decodeDamaged(bytes);
    }
    return !text.isEmpty() && text.charAt(0) == BYTE_ORDER_MARK ? text.substring(1) : text;
  }

  /** The same as a stream, for text in which all that is blank means no more than a space. */
  public static Reader reader(InputStream stream) throws IOException {
    var in = new BufferedInputStream(stream, 1 << 16);
    in.mark(SAMPLE);
    Charset charset = charsetOf(in.readNBytes(SAMPLE));
    in.reset();
    return new InputStreamReader(in, charset) {
      @Override
      public int read(char[] into, int offset, int length) throws IOException {
        int count = super.read(into, offset, length);
        for (int i = offset; i < offset + count; i++) {
          into[i] = (into[i] > 0x7F || into[i] == 0x1A) && isBlank(into[i]) ? ' ' : into[i];
        }
        return count;
      }
    };
  }

  /** Without a mark, wide encodings show by the zero bytes of their ASCII characters. */
  public static Charset charsetOf(byte[] bytes) {
    int[] zeros = new int[4];
    int sample = Math.min(bytes.length, SAMPLE);
    for (int i = 0; i < sample; i++) {
      zeros[i % 4] += bytes[i] == 0 ? 1 : 0;
    }
    int units = sample / 4;
    if (units > 0 && zeros[2] == units && zeros[3] == units) {
      return UTF_32LE;
    } else if (units > 0 && zeros[0] == units && zeros[1] == units) {
      return UTF_32BE;
    }
    int mark = sample < 2 ? 0 : (bytes[0] & 0xFF) << 8 | (bytes[1] & 0xFF);
    if (mark == 0xFFFE || zeros[1] + zeros[3] > sample / 8) {
      return mark == 0xFEFF ? UTF_16BE : UTF_16LE;
    }
    return mark == 0xFEFF || zeros[0] + zeros[2] > sample / 8 ? UTF_16BE : UTF_8;
  }

  /** Legacy code pages disagree on letters, but all have the no-break space in one place. */
  private static String decodeDamaged(byte[] bytes) {
    CharsetDecoder decoder = UTF_8.newDecoder();
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer out = CharBuffer.allocate(bytes.length);
    while (decoder.decode(in, out, true).isError()) {
      out.put((in.get() & 0xFF) == NO_BREAK_SPACE ? ' ' : UNDECODED);
    }
    return out.flip().toString();
  }

  /** White space of any kind, with the invisible marks that editors and web pages leave. */
  public static boolean isBlank(int c) {
    return Character.isWhitespace(c) || Character.isSpaceChar(c) || isInvisible(c);
  }

  /** Format characters, such as a byte-order mark, and the end-of-file mark of DOS. */
  public static boolean isInvisible(int c) {
    return c == 0x1A || (c > 0x7F && Character.getType(c) == Character.FORMAT);
  }

  /** The fault for a character that has no place at {@code offset}. */
  public static Fault unexpectedCharacter(SourceFile file, int offset, String hint) {
    int c = file.text().codePointAt(offset);
    Span span = file.span(offset, offset + Character.charCount(c));
    if (c == UNDECODED) {
      return new Fault(
          Fault.Kind.SYNTAX, "these bytes are not UTF-8 text", span, "save the file as UTF-8");
    }
    String code = String.format(Locale.ROOT, "U+%04X", c);
    String shown =
        Character.isISOControl(c)
            ? code
            : "'" + Character.toString(c) + "'" + (c < 0x7F ? "" : " (" + code + ")");
    return new Fault(Fault.Kind.SYNTAX, "unexpected character " + shown, span, hint);
  }
}
