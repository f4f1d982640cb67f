package lam.term;

import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What all readers of text files share: the limit on size, and the kinds of blank characters. */
public final class Text {
  /** The most bytes that a source file may have. */
  public static final int MAX_BYTES = 128 << 20;

  /** Stands for bytes that are not text. Readers refuse it everywhere but in comments. */
  public static final char UNDECODED = '\uFFFD';

  private Text() {}

  /** Reads a whole stream. Throws if it has more than {@link #MAX_BYTES}. */
  public static byte[] readAll(InputStream in, String name) throws IOException {
    // Read before asking for the size: a folder reports a huge size, but fails to read with the
    // true cause.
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

  /**
   * The bytes known to be left in a stream, or 0 for one that cannot tell, such as a named pipe.
   */
  private static int remaining(InputStream in) {
    try {
      return in.available();
    } catch (IOException _) {
      return 0;
    }
  }

  /** White space of any kind, with the invisible marks that editors and web pages leave. */
  public static boolean isBlank(int c) {
    if (c >= ' ' && c < 0x80) {
      return c == ' ';
    }
    return Character.isWhitespace(c) || Character.isSpaceChar(c) || isInvisible(c);
  }

  /** Format characters, such as a byte-order mark, and the end-of-file mark of DOS. */
  public static boolean isInvisible(int c) {
    return c == 0x1A || (c > 0x7F && Character.getType(c) == Character.FORMAT);
  }

  /** The error for an unexpected character at {@code offset}. */
  public static Fault unexpectedCharacter(SourceFile file, int offset, String hint) {
    int c = file.text().codePointAt(offset);
    Span span = file.span(offset, offset + Character.charCount(c));
    if (c == UNDECODED) {
      return new Fault(
          Fault.Kind.SYNTAX, "these bytes are not UTF-8 text", span, "save the file as UTF-8");
    }
    if (file.text().startsWith("\u001b[", offset)) {
      return new Fault(
          Fault.Kind.SYNTAX,
          "these are a terminal's colour codes",
          span,
          "copy the text without colours");
    }
    String code = String.format(Locale.ROOT, "U+%04X", c);
    String shown =
        Character.isISOControl(c)
            ? code
            : "'" + Character.toString(c) + "'" + (c < 0x7F ? "" : " (" + code + ")");
    return new Fault(Fault.Kind.SYNTAX, "unexpected character " + shown, span, hint);
  }
}
