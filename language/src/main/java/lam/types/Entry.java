package lam.types;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import lam.term.Exact;
import lam.term.Fault;
import lam.term.Names;
import org.jspecify.annotations.Nullable;

/**
 * One JSON object of a certificate. Each field is removed as it is read. A field that is left over
 * has not been checked, and makes the certificate invalid.
 */
final class Entry {
  /** JSON's null. */
  static final Object NULL = new Object();

  private static final int QUOTED = 60;

  private final String table;
  private final int position;

  /** Keys and values in turn. A value is an Exact, a String, a Boolean, an Entry or an array. */
  private final @Nullable Object[] fields;

  /** {@code position} is negative for an object that is in no table. */
  Entry(String table, int position, @Nullable Object[] fields) {
    this.table = table;
    this.position = position;
    this.fields = fields;
  }

  String place() {
    return position < 0 ? table : table + "[" + position + "]";
  }

  Fault fault(String problem) {
    return new Fault(Fault.Kind.INVALID, place() + ": " + problem, null);
  }

  /** Quotes a text of the certificate for a message, shortened and without invisible characters. */
  static String quoted(String text) {
    String start = text.length() > QUOTED ? text.substring(0, QUOTED) + "..." : text;
    return '"' + Names.unmistakable(start).replaceAll("\\p{Cntrl}", "?") + '"';
  }

  /**
   * Finds a key by identity. That is enough, since callers pass constants and the parser interns
   * what it reads.
   */
  @SuppressWarnings("ReferenceEquality")
  private int find(String key) {
    for (int i = 0; i < fields.length; i += 2) {
      if (fields[i] == key) {
        return i;
      }
    }
    return -1;
  }

  boolean has(String key) {
    return find(key) >= 0;
  }

  <T> T take(String key, Class<T> kind, String description) {
    int i = find(key);
    if (i < 0) {
      throw fault("\"" + key + "\" is missing");
    }
    fields[i] = null;
    return as(fields[i + 1], key, kind, description);
  }

  <T> T as(@Nullable Object value, String key, Class<T> kind, String description) {
    if (value == null || !kind.isInstance(value)) {
      throw fault("\"" + key + "\" must be " + description);
    }
    return kind.cast(value);
  }

  /** Refuses the entry if a field has not been taken. */
  void finish() {
    for (int i = 0; i < fields.length; i += 2) {
      if (fields[i] != null) {
        throw fault(quoted(String.valueOf(fields[i])) + " is not expected here, or is there twice");
      }
    }
  }

  /** Takes a field that must be true if it is present, and tells whether it was. */
  boolean flag(String key) {
    boolean present = has(key);
    if (present && !take(key, Boolean.class, "true")) {
      throw fault("\"" + key + "\" must be true, or left out");
    }
    return present;
  }

  /** Takes a field if it is null, and tells whether it was. */
  boolean takesNull(String key) {
    int i = find(key);
    boolean isNull = i >= 0 && fields[i + 1] == NULL;
    if (isNull) {
      fields[i] = null;
    }
    return isNull;
  }

  String text(String key) {
    return take(key, String.class, "a string");
  }

  Entry object(String key) {
    return take(key, Entry.class, "an object");
  }

  Object[] array(String key) {
    return take(key, Object[].class, "an array");
  }

  /** A natural number, which may be written as a string of digits. */
  Exact natural(String key) {
    Object value = take(key, Object.class, "a natural number");
    if (value instanceof String digits && digits.matches("[0-9]+")) {
      return Exact.of(new BigInteger(digits));
    }
    return as(value, key, Exact.class, "a natural number");
  }

  /** The position in a table that a number refers to. */
  int resolve(@Nullable Object reference, String key, List<?> entries, String of) {
    Exact number = as(reference, key, Exact.class, "made of entries' numbers");
    if (number.atMost(entries.size()) == entries.size()) {
      throw fault(
          "\"%s\" refers to %s[%s], %s"
              .formatted(
                  key,
                  of,
                  number,
                  of.equals(table)
                      ? "which does not come before it; an entry may only use earlier ones, so that there is no cycle"
                      : "which does not exist"));
    }
    return (int) number.atMost(entries.size());
  }

  int position(String key, List<?> entries, String of) {
    return resolve(take(key, Object.class, "a number"), key, entries, of);
  }

  <T> T reference(String key, List<T> entries, String of) {
    return entries.get(position(key, entries, of));
  }

  <T> List<T> references(String key, List<T> entries, String of) {
    Object[] numbers = array(key);
    var resolved = new ArrayList<T>(numbers.length);
    for (Object number : numbers) {
      resolved.add(entries.get(resolve(number, key, entries, of)));
    }
    return resolved;
  }

  <T> List<T> two(String key, List<T> entries, String of) {
    List<T> parts = references(key, entries, of);
    if (parts.size() != 2) {
      throw fault("\"" + key + "\" must have two parts");
    }
    return parts;
  }

  <T> T choice(String key, Map<String, T> choices) {
    String text = text(key);
    T choice = choices.get(text);
    if (choice == null) {
      throw fault("there is no " + key + " " + quoted(text));
    }
    return choice;
  }

  /** Passes each entry of a table to {@code taker}, which must take all its fields. */
  void each(String key, Consumer<Entry> taker) {
    for (Object item : array(key)) {
      Entry entry = as(item, key, Entry.class, "an array of objects");
      taker.accept(entry);
      entry.finish();
    }
  }

  /**
   * Requires that the remaining fields are exactly these figures. The recursion follows the
   * figures, which nest two deep.
   */
  void requireFigures(Map<?, ?> proved) {
    proved.forEach(
        (name, value) -> {
          String key = name.toString().intern();
          if (value instanceof Map<?, ?> inner) {
            object(key).requireFigures(inner);
            return;
          }
          BigInteger claim = natural(key).toBigInteger();
          if (!claim.equals(value)) {
            throw fault(
                "\"%s\" is %s, where the derivation proves %s".formatted(key, claim, value));
          }
        });
    finish();
  }
}
