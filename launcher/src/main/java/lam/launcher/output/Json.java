package lam.launcher.output;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.io.JsonStringEncoder;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.core.util.MinimalPrettyPrinter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import lam.term.Printer;
import lam.term.Term;
import org.jspecify.annotations.Nullable;

/** Writes maps, lists, strings and numbers as one line of JSON. */
public final class Json {
  /** Readers that use doubles would round a larger integer, so it is a string (RFC 7493). */
  private static final int EXACT_BITS = 53;

  private static final JsonFactory FACTORY =
      JsonFactory.builder().disable(StreamWriteFeature.AUTO_CLOSE_TARGET).build();

  /** A term, which is written as a string piece by piece. */
  public record Printed(Term term, Printer printer) {}

  private Json() {}

  public static String of(@Nullable Object value, boolean ascii) {
    var text = new StringWriter();
    write(value, ascii, text);
    return text.toString();
  }

  static void write(@Nullable Object value, boolean ascii, Writer text) {
    try (JsonGenerator json = FACTORY.createGenerator(text)) {
      json.configure(JsonWriteFeature.ESCAPE_NON_ASCII.mappedFeature(), ascii);
      write(value, json.setPrettyPrinter(new Spaced()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void write(Printed printed, JsonGenerator json) throws IOException {
    json.writeRawValue("\"");
    printed.printer.write(
        printed.term,
        piece -> {
          char[] quoted = JsonStringEncoder.getInstance().quoteAsString(piece.toString());
          try {
            json.writeRaw(quoted, 0, quoted.length);
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
    json.writeRaw('"');
  }

  /** The recursion follows the nesting of our own reports, which is shallow. */
  private static void write(@Nullable Object value, JsonGenerator json) throws IOException {
    switch (value) {
      case null -> json.writeNull();
      case Map<?, ?> map -> {
        json.writeStartObject();
        for (Map.Entry<?, ?> entry : map.entrySet()) {
          json.writeFieldName(entry.getKey().toString());
          write(entry.getValue(), json);
        }
        json.writeEndObject();
      }
      case List<?> list -> {
        json.writeStartArray();
        for (Object item : list) {
          write(item, json);
        }
        json.writeEndArray();
      }
      case Printed printed -> write(printed, json);
      case Boolean bool -> json.writeBoolean(bool);
      case BigInteger number when number.bitLength() <= EXACT_BITS -> json.writeNumber(number);
      case Integer number -> json.writeNumber(number);
      case Long number -> write(BigInteger.valueOf(number), json);
      case Double number -> json.writeNumber(number);
      default -> json.writeString(value.toString());
    }
  }

  /** A space after each colon and comma, for people who read the line. */
  private static final class Spaced extends MinimalPrettyPrinter {
    private static final long serialVersionUID = 1L;

    @Override
    public void writeObjectFieldValueSeparator(JsonGenerator json) throws IOException {
      json.writeRaw(": ");
    }

    @Override
    public void writeObjectEntrySeparator(JsonGenerator json) throws IOException {
      json.writeRaw(", ");
    }

    @Override
    public void writeArrayValueSeparator(JsonGenerator json) throws IOException {
      json.writeRaw(", ");
    }
  }
}
