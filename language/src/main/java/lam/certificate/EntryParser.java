package lam.certificate;

import java.util.ArrayList;
import java.math.BigInteger;
import lam.size.Exact;
import lam.syntax.Fault;
import java.io.IOException;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import org.jspecify.annotations.Nullable;
import java.util.Objects;
import java.io.Reader;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.io.JsonEOFException;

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

  /** Most numbers are references to recent entries, and the same ones come again and again. */
  private final @Nullable Exact[] recent = new Exact[1 << 16];

  private EntryParser(JsonParser json) {
    this.json = json;
  }

  static Entry parse(Reader text) throws IOException {
    try (JsonParser json = FACTORY.createParser(text)) {
      try {
        return new EntryParser(json).document();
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
    return e instanceof JsonEOFException || Objects.toString(e.getOriginalMessage()).contains("end-of-input")
        ? new Fault(Fault.Kind.INCOMPLETE, "the certificate is cut off" + where, "write it again with lam type")
        : notACertificate("this is not JSON" + where);
  }

  static Fault notACertificate(String message) {
    return new Fault(Fault.Kind.INVALID, message, "lam type SOURCE --format json writes a certificate");
  }

  private Entry document() throws IOException {
    if (json.nextToken() == JsonToken.START_OBJECT && value("the certificate", -1) instanceof Entry entry) {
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
          fields.add(key);
          fields.add(value(position < 0 ? key : table, position));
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
      case VALUE_STRING -> {
        String text = json.getText();
        yield text.startsWith("T-") ? text.intern() : text;
      }
      case VALUE_TRUE, VALUE_FALSE -> json.getBooleanValue();
      default -> token;
    };
  }

  private Object number() throws IOException {
    if (json.getNumberType() == JsonParser.NumberType.BIG_INTEGER) {
      BigInteger value = json.getBigIntegerValue();
      return value.signum() < 0 ? value : Exact.of(value);
    }
    long value = json.getLongValue();
    if (value < 0) {
      return value;
    }
    int slot = (int) (value % recent.length);
    Exact known = recent[slot];
    if (known == null || known.atMost(Long.MAX_VALUE) != value) {
      known = Exact.of(value);
      recent[slot] = known;
    }
    return known;
  }
}
