package lam.types;

import java.io.IOException;
import java.io.Reader;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import lam.term.Exact;
import lam.term.Fault;
import org.jspecify.annotations.Nullable;

/**
 * Reads JSON (RFC 8259) into {@link Entry} objects. It uses no library, because an audit would have
 * to cover that too, and because a general parser takes longer than the whole check.
 */
final class EntryParser {
  /** The most digits of a number, and characters of a name. */
  private static final int MAX_TEXT = 100_000;

  /** Certificates nest five deep, so the recursion here is bounded. */
  private static final int MAX_DEPTH = 16;

  /**
   * The most keys at the top level. It is far more than any certificate has, and bounds the work of
   * copying them for each table.
   */
  private static final int MAX_KEYS = 100;

  /** So many digits always fit a long. */
  private static final int LONG_DIGITS = 18;

  /** So many ASCII characters fit a long. */
  private static final int SHORT_STRING = 9;

  /** The size of the cache of strings. It is a prime, so that every character counts. */
  private static final int CACHED = 1021;

  private static final String WHOLE = "the certificate";
  private static final int END = -1;

  private static final Pattern NATURAL = Pattern.compile("0|[1-9][0-9]*+");

  /**
   * A JSON number that is not natural. No field accepts one, but it is valid JSON, and so gets that
   * field's message.
   */
  private static final Pattern OTHER_NUMBER =
      Pattern.compile("-?(0|[1-9][0-9]*+)(\\.[0-9]++)?([eE][+-]?[0-9]++)?");

  /** Offers to consume a table's entries as a stream. Entries that are consumed are not kept. */
  interface Tables {
    @Nullable Consumer<Entry> open(String name, Entry fieldsSoFar);
  }

  private final Reader in;
  private final char[] buffer = new char[1 << 14];
  private int next;
  private int end;
  private long before;
  private long line = 1;
  private long lineStart;

  /** A direct-mapped cache of short interned strings. Nearly every string has come before. */
  private final String[] strings = new String[CACHED];

  /** The characters of each, as the digits of a number in base 128. None of them is 0. */
  private final long[] spellings = new long[CACHED];

  /** The fields and items of all objects and arrays that are open, innermost last. */
  private Object[] pending = new Object[64];

  private int count;

  /** The place of the entries that are being read. */
  private String table = WHOLE;

  private int position;

  EntryParser(Reader in) {
    this.in = in;
  }

  static Fault notACertificate(String message) {
    return new Fault(
        Fault.Kind.INVALID, message, "lam type SOURCE --format json writes a certificate");
  }

  /** How much has been read. */
  long characters() {
    return before + next;
  }

  /**
   * Parses the whole certificate, and gives it without the entries that {@code tables} has
   * consumed.
   */
  Entry parse(Tables tables) throws IOException {
    if (!take('{')) {
      throw notACertificate("this is not a certificate: it is no JSON object");
    }
    for (boolean more = !take('}'); more; more = goesOn('}')) {
      table = key();
      position = -1;
      Object value = take('[') ? table(tables) : value(1);
      add(table);
      add(value);
    }
    if (skipBlanks() != END) {
      throw new Fault(
          Fault.Kind.INVALID,
          "more follows the certificate, at line " + line,
          "--lines checks one certificate a line");
    }
    return new Entry(WHOLE, -1, takeFrom(0));
  }

  private Object[] table(Tables tables) throws IOException {
    if (count > 2 * MAX_KEYS) {
      throw notACertificate("this is not a certificate: it has more than " + MAX_KEYS + " keys");
    }
    Consumer<Entry> taker = tables.open(table, new Entry(WHOLE, -1, Arrays.copyOf(pending, count)));
    int start = count;
    for (boolean more = !take(']'); more; more = goesOn(']')) {
      position++;
      Object value = value(2);
      if (taker == null) {
        add(value);
      } else if (value instanceof Entry entry) {
        taker.accept(entry);
        entry.finish();
      } else {
        throw new Entry(table, position, new Object[0]).fault("it must be an object");
      }
    }
    return takeFrom(start);
  }

  private Object value(int depth) throws IOException {
    int first = skipBlanks();
    if (first != '{' && first != '[') {
      return first == '"' ? string() : word();
    } else if (depth == MAX_DEPTH) {
      throw beyondALimit();
    }
    next++;
    return first == '{' ? object(depth) : array(depth);
  }

  private Entry object(int depth) throws IOException {
    int start = count;
    for (boolean more = !take('}'); more; more = goesOn('}')) {
      add(key());
      add(value(depth + 1));
    }
    return new Entry(table, position, takeFrom(start));
  }

  private Object[] array(int depth) throws IOException {
    int start = count;
    for (boolean more = !take(']'); more; more = goesOn(']')) {
      add(value(depth + 1));
    }
    return takeFrom(start);
  }

  private boolean goesOn(char last) throws IOException {
    int c = skipBlanks();
    require(c == ',' || c == last);
    next++;
    return c == ',';
  }

  private String key() throws IOException {
    require(skipBlanks() == '"');
    String key = string();
    require(take(':'));
    return key;
  }

  /** Reads a string, and interns it so that {@link Entry} can compare keys by identity. */
  private String string() throws IOException {
    int start = ++next;
    int limit = Math.min(end - 1, start + SHORT_STRING);
    long spelling = 0;
    int i = start;
    for (; i < limit && buffer[i] > '"' && buffer[i] < 128 && buffer[i] != '\\'; i++) {
      spelling = 128 * spelling + buffer[i];
    }
    if (i == start || buffer[i] != '"') {
      return slowString();
    }
    next = i + 1;
    int slot = (int) (spelling % CACHED);
    if (spellings[slot] != spelling) {
      spellings[slot] = spelling;
      strings[slot] = new String(buffer, start, i - start).intern();
    }
    return strings[slot];
  }

  /** Reads any string: also one that is long, has an escape, or goes on beyond the buffer. */
  private String slowString() throws IOException {
    var text = new StringBuilder();
    for (int c = read(); c != '"'; c = read()) {
      require(c >= ' ');
      keep(text, c == '\\' ? escaped() : c);
    }
    return text.toString().intern();
  }

  private int escaped() throws IOException {
    int c = read();
    if (c != 'u') {
      int which = "\"\\/bfnrt".indexOf(c);
      require(which >= 0);
      return "\"\\/\b\f\n\r\t".charAt(which);
    }
    int code = 0;
    for (int i = 0; i < 4; i++) {
      int digit = read();
      require(digit < 0x80 && Character.digit(digit, 16) >= 0);
      code = 16 * code + Character.digit(digit, 16);
    }
    return code;
  }

  /**
   * Reads a natural number, a truth value or null. Any other number gives {@link #OTHER_NUMBER}.
   */
  private Object word() throws IOException {
    long number = 0;
    int i = next;
    for (; i < end && buffer[i] >= '0' && buffer[i] <= '9'; i++) {
      number = 10 * number + buffer[i] - '0';
    }
    int length = i - next;
    boolean isShort = length == 1 || (length > 1 && length <= LONG_DIGITS && buffer[next] != '0');
    if (!isShort || i == end || isInWord(buffer[i])) {
      return slowWord();
    }
    next = i;
    return Exact.of(number);
  }

  private Object slowWord() throws IOException {
    var text = new StringBuilder();
    while (isInWord(peek())) {
      keep(text, read());
    }
    String word = text.toString();
    if (NATURAL.matcher(word).matches()) {
      return Exact.of(new BigInteger(word));
    } else if (word.equals("true") || word.equals("false")) {
      return word.equals("true");
    } else if (word.equals("null")) {
      return Entry.NULL;
    }
    require(OTHER_NUMBER.matcher(word).matches());
    return OTHER_NUMBER;
  }

  private static boolean isInWord(int c) {
    return c != ',' && c != ']' && c != '}' && c > ' ';
  }

  private void keep(StringBuilder text, int c) {
    if (text.length() == MAX_TEXT) {
      throw beyondALimit();
    }
    text.append((char) c);
  }

  private void add(Object value) {
    if (count == pending.length) {
      pending = Arrays.copyOf(pending, 2 * count);
    }
    pending[count++] = value;
  }

  private Object[] takeFrom(int start) {
    Object[] values = new Object[count - start];
    System.arraycopy(pending, start, values, 0, values.length);
    count = start;
    return values;
  }

  private boolean take(char wanted) throws IOException {
    boolean found = skipBlanks() == wanted;
    next += found ? 1 : 0;
    return found;
  }

  private int skipBlanks() throws IOException {
    return next < end && buffer[next] > ' ' ? buffer[next] : skipSomeBlanks();
  }

  private int skipSomeBlanks() throws IOException {
    int c = peek();
    for (; c == '\n' || c == ' ' || c == '\r' || c == '\t'; c = peek()) {
      next++;
      if (c == '\n') {
        line++;
        lineStart = characters();
      }
    }
    return c;
  }

  private int read() throws IOException {
    int c = peek();
    require(c != END);
    next++;
    return c;
  }

  private int peek() throws IOException {
    return next < end ? buffer[next] : refill();
  }

  private int refill() throws IOException {
    before += end;
    next = 0;
    end = Math.max(0, in.read(buffer, 0, buffer.length));
    if (before + end > Certificates.MAX_BYTES) {
      throw beyondALimit();
    }
    return end > 0 ? buffer[0] : END;
  }

  private void require(boolean isJson) throws IOException {
    if (!isJson) {
      throw peek() == END
          ? new Fault(
              Fault.Kind.INCOMPLETE,
              "the certificate is cut off" + where(),
              "write it again with lam type")
          : notACertificate("this is not JSON" + where());
    }
  }

  private Fault beyondALimit() {
    return new Fault(
        Fault.Kind.INVALID,
        "the certificate passes a limit" + where(),
        "the limits are %d GiB, numbers and names of %d characters, and a nesting of %d"
            .formatted(Certificates.MAX_BYTES >> 30, MAX_TEXT, MAX_DEPTH));
  }

  private String where() {
    return " at line " + line + ", column " + (characters() - lineStart + 1);
  }
}
