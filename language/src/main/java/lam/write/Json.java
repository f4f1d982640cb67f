package lam.write;

import java.math.BigInteger;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import lam.term.Printer;
import lam.term.Term;
import org.jspecify.annotations.Nullable;

/** Writes maps, lists, strings and numbers as one line of JSON. */
public final class Json {
  /** Readers that use doubles would round a larger integer, so it is a string (RFC 7493). */
  private static final int EXACT_BITS = 53;

  private static final String ESCAPED = "\"\\\b\f\n\r\t";
  private static final String ESCAPES = "\"\\bfnrt";

  /** A term, which is written as a string piece by piece. */
  public record Printed(Term term, Printer printer) {}

  private static final int PIECE = 1 << 13;

  private final StringBuilder text = new StringBuilder();
  private final boolean ascii;
  private final Consumer<CharSequence> out;

  private Json(boolean ascii, Consumer<CharSequence> out) {
    this.ascii = ascii;
    this.out = out;
  }

  public static String of(@Nullable Object value, boolean ascii) {
    var whole = new StringBuilder();
    write(value, ascii, whole::append);
    return whole.toString();
  }

  /** Hands the text over in pieces, so that a large term need not be held. */
  public static void write(@Nullable Object value, boolean ascii, Consumer<CharSequence> out) {
    var json = new Json(ascii, out);
    json.write(value);
    out.accept(json.text);
  }

  /** Whether JSON has a count as a number, and not as a string. */
  public static boolean isNumber(BigInteger count) {
    return count.bitLength() <= EXACT_BITS;
  }

  /** The recursion follows the nesting of our own reports, which is shallow. */
  private void write(@Nullable Object value) {
    switch (value) {
      case null -> text.append("null");
      case Map<?, ?> map -> writeAll('{', map.entrySet(), '}');
      case List<?> list -> writeAll('[', list, ']');
      case Map.Entry<?, ?> entry -> {
        quote(entry.getKey().toString());
        text.append(": ");
        write(entry.getValue());
      }
      case Printed(Term term, Printer printer) -> {
        text.append('"');
        printer.write(term, this::escape);
        text.append('"');
      }
      case Boolean _, Integer _ -> text.append(value);
      case BigInteger count when isNumber(count) -> text.append(count);
      case Long count -> write(BigInteger.valueOf(count));
      case Double number when Double.isFinite(number) -> text.append(number);
      default -> quote(value.toString());
    }
  }

  private void writeAll(char open, Iterable<?> items, char close) {
    text.append(open);
    String separator = "";
    for (Object item : items) {
      text.append(separator);
      write(item);
      separator = ", ";
    }
    text.append(close);
  }

  private void quote(String string) {
    text.append('"');
    escape(string);
    text.append('"');
  }

  private void escape(CharSequence string) {
    for (int i = 0; i < string.length(); i++) {
      char next = string.charAt(i);
      int escape = ESCAPED.indexOf(next);
      if (escape >= 0) {
        text.append('\\').append(ESCAPES.charAt(escape));
      } else if (next < ' ' || (ascii && next > Byte.MAX_VALUE)) {
        text.append("\\u").append(HexFormat.of().withUpperCase().toHexDigits(next));
      } else {
        text.append(next);
      }
    }
    if (text.length() >= PIECE) {
      out.accept(text);
      text.setLength(0);
    }
  }
}
