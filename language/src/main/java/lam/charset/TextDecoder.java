package lam.charset;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.ErrorReportConfiguration;
import com.fasterxml.jackson.core.JsonEncoding;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamWriteConstraints;
import com.fasterxml.jackson.core.io.ContentReference;
import com.fasterxml.jackson.core.io.IOContext;
import com.fasterxml.jackson.core.json.ByteSourceJsonBootstrapper;
import com.fasterxml.jackson.core.util.BufferRecycler;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import lam.term.Text;

/** Decodes UTF-8, UTF-16 and UTF-32, with or without a byte-order mark. */
public final class TextDecoder {
  /** How many bytes decide the encoding. Any source has an ASCII character among its first 16. */
  public static final int SAMPLE = 64;

  /** Jackson's detector looks at this many bytes, which are one character of UTF-32. */
  private static final int UNIT = 4;

  private static final int NO_BREAK_SPACE = 0xA0;

  private TextDecoder() {}

  /**
   * The encoding of a text that starts with these bytes. Jackson recognises a byte-order mark or an
   * ASCII character. A term may start with λ, so the units after the first are tried as well.
   */
  public static Charset charsetOf(byte[] bytes) {
    JsonEncoding widest = JsonEncoding.UTF8;
    for (int at = 0; at < Math.min(bytes.length, SAMPLE); at += UNIT) {
      JsonEncoding found = detect(bytes, at);
      widest = found.bits() > widest.bits() ? found : widest;
    }
    return Charset.forName(widest.getJavaName());
  }

  private static JsonEncoding detect(byte[] bytes, int at) {
    try (var context =
        new IOContext(
            StreamReadConstraints.defaults(),
            StreamWriteConstraints.defaults(),
            ErrorReportConfiguration.defaults(),
            new BufferRecycler(),
            ContentReference.unknown(),
            false)) {
      return new ByteSourceJsonBootstrapper(context, bytes, at, bytes.length - at).detectEncoding();
    } catch (IOException _) {
      // The bytes are in an order that no encoding has, so this unit tells nothing.
      return JsonEncoding.UTF8;
    }
  }

  /** The text without its byte-order mark. Bytes that are no text become {@link Text#UNDECODED}. */
  public static String decode(byte[] bytes) {
    Charset charset = charsetOf(bytes);
    return charset.equals(UTF_8)
        ? decode(bytes, 0, bytes.length, true)
        : withoutMark(new String(bytes, charset));
  }

  /** Decodes whole lines of UTF-8. Only at the start of a text is a byte-order mark dropped. */
  public static String decode(byte[] bytes, int from, int to, boolean isStart) {
    String text = new String(bytes, from, to - from, UTF_8);
    if (text.indexOf(Text.UNDECODED) >= 0) {
      text = keepingNoBreakSpaces(ByteBuffer.wrap(bytes, from, to - from));
    }
    return isStart ? withoutMark(text) : text;
  }

  private static String withoutMark(String text) {
    return text.startsWith("\uFEFF") ? text.substring(1) : text;
  }

  /** An ASCII file may have the no-break space of a legacy code page, which all put at 0xA0. */
  private static String keepingNoBreakSpaces(ByteBuffer in) {
    CharsetDecoder decoder = UTF_8.newDecoder();
    CharBuffer out = CharBuffer.allocate(in.remaining());
    while (decoder.decode(in, out, true).isError()) {
      out.put((in.get() & 0xFF) == NO_BREAK_SPACE ? ' ' : Text.UNDECODED);
    }
    return out.flip().toString();
  }

  /** Decodes a stream such as a certificate, and turns every unusual blank into a plain space. */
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
          into[i] = (into[i] > 0x7F || into[i] == 0x1A) && Text.isBlank(into[i]) ? ' ' : into[i];
        }
        return count;
      }
    };
  }
}
