package lam.write;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.PrettyPrinter;
import com.fasterxml.jackson.core.StreamWriteConstraints;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.io.JsonStringEncoder;
import com.fasterxml.jackson.core.util.MinimalPrettyPrinter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import lam.term.Exact;
import lam.term.Printer;
import lam.term.Term;
import lam.types.Certificates;
import org.jspecify.annotations.Nullable;

/** Writes maps, lists, strings and counts as JSON: a report on one line, or a certificate. */
public final class Json {
  /** Readers that use doubles would round a wider integer, so it is a string (RFC 7493). */
  private static final int EXACT_BITS = 53;

  private static final long MAX_EXACT = (1L << EXACT_BITS) - 1;

  private static final int LAST_ASCII = 127;
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .streamWriteConstraints(
              StreamWriteConstraints.builder().maxNestingDepth(Integer.MAX_VALUE).build())
          .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
          .disable(StreamWriteFeature.AUTO_CLOSE_CONTENT)
          .disable(StreamWriteFeature.FLUSH_PASSED_TO_STREAM)
          .build();

  /** Stands for null where a Java null cannot. */
  public static final Object NULL = new Object();

  /** A term, which is written as a string piece by piece, in its printer's signs. */
  public record Printed(Term term, Printer printer) {}

  /** A value that is too large to be made into maps and lists first. */
  interface Streamed {
    void write(JsonGenerator json) throws IOException;
  }

  private Json() {}

  public static String of(@Nullable Object value, boolean ascii) {
    var whole = new StringBuilder();
    write(value, ascii, whole::append);
    return whole.toString();
  }

  /** Hands the text over in pieces, so that a large term need not be held. */
  public static void write(@Nullable Object value, boolean ascii, Consumer<CharSequence> out) {
    try (JsonGenerator json = FACTORY.createGenerator(new Pieces(out))) {
      write(
          value,
          json.setHighestNonEscapedChar(ascii ? LAST_ASCII : 0)
              .setPrettyPrinter(new Spacing(true, false)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Writes a certificate of any system in ASCII: each field and each entry of a table on a line, or
   * all on one.
   */
  static void certificate(String system, Map<String, ?> fields, boolean oneLine, OutputStream out) {
    var all = new LinkedHashMap<String, Object>();
    all.put("format", Certificates.FORMAT);
    all.put("version", Certificates.VERSION);
    all.put("system", system);
    all.putAll(fields);
    try (JsonGenerator json = FACTORY.createGenerator(out)) {
      write(
          all,
          json.setHighestNonEscapedChar(LAST_ASCII)
              .setPrettyPrinter(oneLine ? null : new Spacing(false, true)));
      json.writeRaw('\n');
      json.flush();
      out.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Whether JSON has a count as a number, and not as a string. */
  public static boolean isNumber(BigInteger count) {
    return count.signum() < 0 || count.bitLength() <= EXACT_BITS;
  }

  /**
   * Declared data nests without limit, so the open objects and arrays are on a stack of their own.
   */
  static void write(@Nullable Object value, JsonGenerator json) throws IOException {
    var open = new ArrayDeque<Iterator<?>>();
    begin(value, json, open);
    while (!open.isEmpty()) {
      if (open.element().hasNext()) {
        Object next = open.element().next();
        if (json.getOutputContext().inObject()) {
          var field = (Map.Entry<?, ?>) next;
          json.writeFieldName(field.getKey().toString());
          next = field.getValue();
        }
        begin(next, json, open);
      } else if (json.getOutputContext().inObject()) {
        open.pop();
        json.writeEndObject();
      } else {
        open.pop();
        json.writeEndArray();
      }
    }
  }

  /** Writes a value that has no parts, or the start of one that has. */
  private static void begin(
      @Nullable Object value, JsonGenerator json, ArrayDeque<Iterator<?>> open) throws IOException {
    // Most values are counts, and they need not go through the slow switch on types.
    if (value instanceof BigInteger count && isNumber(count)) {
      json.writeNumber(count.longValueExact());
      return;
    }
    switch (NULL.equals(value) ? null : value) {
      case null -> json.writeNull();
      case String text -> json.writeString(text);
      case Map<?, ?> map -> {
        json.writeStartObject();
        open.push(map.entrySet().iterator());
      }
      case List<?> list -> {
        json.writeStartArray();
        open.push(list.iterator());
      }
      case Printed(Term term, Printer printer) -> {
        json.writeRawValue("\"");
        json.flush();
        var out = (Pieces) json.getOutputTarget();
        printer.write(
            term,
            piece -> out.write(new String(JsonStringEncoder.getInstance().quoteAsString(piece))));
        json.writeRaw('"');
      }
      case Streamed streamed -> streamed.write(json);
      case Boolean truth -> json.writeBoolean(truth);
      case Integer number -> json.writeNumber(number);
      case Long count -> begin(BigInteger.valueOf(count), json, open);
      case BigDecimal decimal when isNumber(decimal.toBigInteger()) ->
          json.writeNumber(decimal.toPlainString());
      case Object other -> json.writeString(other.toString());
    }
  }

  /**
   * Starts an entry of a certificate's table, and gives what {@link #endEntry} needs. An entry has
   * no spacing inside, and Jackson writes twice as fast if it need not ask.
   */
  static @Nullable PrettyPrinter startEntry(JsonGenerator json) throws IOException {
    json.writeStartObject();
    PrettyPrinter lines = json.getPrettyPrinter();
    json.setPrettyPrinter(null);
    return lines;
  }

  static void endEntry(@Nullable PrettyPrinter lines, JsonGenerator json) throws IOException {
    json.writeEndObject();
    json.setPrettyPrinter(lines);
  }

  static void count(Exact count, JsonGenerator json) throws IOException {
    long small = count.atMost(MAX_EXACT + 1);
    if (small <= MAX_EXACT) {
      json.writeNumber(small);
    } else {
      json.writeString(count.toString());
    }
  }

  /**
   * A space after each comma and colon, or a line break before each outermost field and each entry
   * of a table.
   */
  @SuppressWarnings("serial")
  private static final class Spacing extends MinimalPrettyPrinter {
    private final boolean hasSpaces;
    private final boolean hasLines;

    Spacing(boolean hasSpaces, boolean hasLines) {
      this.hasSpaces = hasSpaces;
      this.hasLines = hasLines;
    }

    @Override
    public void writeObjectFieldValueSeparator(JsonGenerator json) throws IOException {
      separate(':', false, json);
    }

    @Override
    public void writeObjectEntrySeparator(JsonGenerator json) throws IOException {
      separate(',', depth(json) == 1, json);
    }

    @Override
    public void writeArrayValueSeparator(JsonGenerator json) throws IOException {
      separate(',', depth(json) == 2, json);
    }

    @Override
    public void beforeArrayValues(JsonGenerator json) throws IOException {
      if (hasLines && depth(json) == 2) {
        json.writeRaw('\n');
      }
    }

    private void separate(char sign, boolean endsLine, JsonGenerator json) throws IOException {
      json.writeRaw(sign);
      if (hasSpaces) {
        json.writeRaw(' ');
      }
      if (endsLine && hasLines) {
        json.writeRaw('\n');
      }
    }

    private static int depth(JsonGenerator json) {
      return json.getOutputContext().getNestingDepth();
    }
  }

  /** Passes text on in pieces, and never splits a surrogate pair between two of them. */
  private static final class Pieces extends Writer {
    private final Consumer<CharSequence> out;
    private String half = "";

    Pieces(Consumer<CharSequence> out) {
      this.out = out;
    }

    @Override
    public void write(char[] text, int start, int length) {
      write(new String(text, start, length));
    }

    @Override
    public void write(String piece) {
      String text = half.isEmpty() ? piece : half + piece;
      int whole =
          text.length()
              - (!text.isEmpty() && Character.isHighSurrogate(text.charAt(text.length() - 1))
                  ? 1
                  : 0);
      half = text.substring(whole);
      out.accept(text.substring(0, whole));
    }

    @Override
    public void flush() {}

    @Override
    public void close() {}
  }
}
