package lam.certificate;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.io.JsonEOFException;
import java.io.IOException;
import java.io.Reader;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Objects;
import java.util.function.Consumer;
import lam.size.Exact;
import lam.syntax.Fault;
import org.jspecify.annotations.Nullable;

/** Reads JSON into {@link Entry} objects, which take far less room than a general tree. */
final class EntryParser {
  /** The most digits of a number, and characters of a name. */
  static final int MAX_TEXT = 100_000;

  /** Certificates nest five deep, so the recursion here is bounded. */
  private static final int MAX_DEPTH = 16;

  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNestingDepth(MAX_DEPTH)
                  .maxNumberLength(MAX_TEXT)
                  .maxStringLength(MAX_TEXT)
                  .maxDocumentLength(CertificateReader.MAX_BYTES)
                  .build())
          .build();

  private final JsonParser json;

  /**
   * Takes a table's entries while they are read, if it can. They are then left out of the whole.
   */
  interface Tables {
    @Nullable Consumer<Entry> open(String name, Entry fieldsSoFar);
  }

  private final Tables tables;

  private EntryParser(JsonParser json, Tables tables) {
    this.json = json;
    this.tables = tables;
  }

  static Entry parse(Reader text, Tables tables) throws IOException {
    try (JsonParser json = FACTORY.createParser(text)) {
      try {
        return new EntryParser(json, tables).document();
      } catch (JsonProcessingException e) {
        throw fault(e, json.currentLocation());
      }
    }
  }

  private static Fault fault(JsonProcessingException e, JsonLocation at) {
    String where = " at line " + at.getLineNr() + ", column " + at.getColumnNr();
    if (e instanceof StreamConstraintsException) {
      return new Fault(
          Fault.Kind.INVALID,
          "the certificate passes a limit" + where,
          "the limits are %d GiB, numbers and names of %d characters, and a nesting of %d"
              .formatted(CertificateReader.MAX_BYTES >> 30, MAX_TEXT, MAX_DEPTH));
    }
    return e instanceof JsonEOFException
            || Objects.toString(e.getOriginalMessage()).contains("end-of-input")
        ? new Fault(
            Fault.Kind.INCOMPLETE,
            "the certificate is cut off" + where,
            "write it again with lam type")
        : notACertificate("this is not JSON" + where);
  }

  static Fault notACertificate(String message) {
    return new Fault(
        Fault.Kind.INVALID, message, "lam type SOURCE --format json writes a certificate");
  }

  private Entry document() throws IOException {
    if (json.nextToken() == JsonToken.START_OBJECT
        && value("the certificate", -1) instanceof Entry entry) {
      if (json.nextToken() == null) {
        return entry;
      }
      throw new Fault(
          Fault.Kind.INVALID,
          "more follows the certificate, at line " + json.currentLocation().getLineNr(),
          "--lines checks one certificate a line");
    }
    throw notACertificate("this is not a certificate: it is no JSON object");
  }

  /** What no certificate has, such as a fraction or null, is read as its kind of token. */
  private Object value(String table, int position) throws IOException {
    JsonToken token = json.currentToken();
    return switch (token) {
      case START_OBJECT -> {
        var fields = new ArrayList<>();
        for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
          json.nextToken();
          Consumer<Entry> taker =
              json.isExpectedStartArrayToken() && json.getParsingContext().getNestingDepth() == 2
                  ? tables.open(key, new Entry(table, position, fields.toArray()))
                  : null;
          fields.add(key);
          fields.add(
              taker != null ? handOver(key, taker) : value(position < 0 ? key : table, position));
        }
        yield new Entry(table, position, fields.toArray());
      }
      case START_ARRAY -> {
        var items = new ArrayList<>();
        while (json.nextToken() != JsonToken.END_ARRAY) {
          items.add(value(table, position < 0 ? items.size() : position));
        }
        yield items.toArray();
      }
      case VALUE_NUMBER_INT -> number();
      case VALUE_STRING -> json.getText();
      case VALUE_TRUE, VALUE_FALSE -> json.getBooleanValue();
      default -> token;
    };
  }

  private Object[] handOver(String table, Consumer<Entry> taker) throws IOException {
    for (int i = 0; json.nextToken() != JsonToken.END_ARRAY; i++) {
      if (!(value(table, i) instanceof Entry entry)) {
        throw new Entry(table, i, new Object[0]).fault("it must be an object");
      }
      taker.accept(entry);
    }
    return new Object[0];
  }

  private Object number() throws IOException {
    if (json.getNumberType() == JsonParser.NumberType.BIG_INTEGER) {
      BigInteger value = json.getBigIntegerValue();
      return value.signum() < 0 ? value : Exact.of(value);
    }
    long value = json.getLongValue();
    return value < 0 ? (Object) value : Exact.of(value);
  }
}
