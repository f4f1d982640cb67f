package lam.truffle.values;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.interop.InteropLibrary;
import com.oracle.truffle.api.interop.UnknownKeyException;
import com.oracle.truffle.api.interop.UnsupportedMessageException;
import com.oracle.truffle.api.library.ExportLibrary;
import com.oracle.truffle.api.library.ExportMessage;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import lam.write.Json;
import org.jspecify.annotations.Nullable;

/**
 * Figures for scripts: members of an object, and the entries of a dictionary too. Debuggers get
 * plain {@link Members}, since DevTools would show the entries only.
 */
@ExportLibrary(InteropLibrary.class)
final class FigureMap extends Members {
  /** Truffle's TCK wants the order of a {@link HashMap}. Keys, values and entries all have it. */
  private final Map<String, Object> entries = new HashMap<>();

  FigureMap(Guest guest, Map<?, ?> figures) {
    super(guest);
    figures.forEach(
        (key, value) -> {
          Object entry = of(guest, value);
          entries.put(key.toString(), entry);
          with(key.toString(), entry);
        });
    // JSON.stringify asks for this, and cannot write a foreign number that a double would round.
    unlisted("toJSON", new Method(guest, 0, 1, _ -> new FigureMap(guest, forJson(figures))));
  }

  /** A value of a report's JSON for scripts. The recursion follows the report, which is shallow. */
  static Object of(Guest guest, @Nullable Object value) {
    return switch (value) {
      case Map<?, ?> map -> new FigureMap(guest, map);
      case List<?> list -> Items.of(list, item -> of(guest, item));
      case BigDecimal whole when whole.scale() == 0 -> figure(guest, whole.toBigInteger());
      case BigDecimal decimal -> decimal.doubleValue();
      case null, default -> figure(guest, value);
    };
  }

  private static Map<?, ?> forJson(Map<?, ?> figures) {
    var exact = new LinkedHashMap<Object, @Nullable Object>(figures);
    exact.replaceAll(
        (_, it) -> it instanceof BigInteger count && !Json.isNumber(count) ? count.toString() : it);
    return exact;
  }

  @ExportMessage
  boolean hasHashEntries() {
    return true;
  }

  @ExportMessage
  @TruffleBoundary
  long getHashSize() {
    return entries.size();
  }

  @ExportMessage
  @TruffleBoundary
  boolean isHashEntryReadable(Object key) {
    return entries.containsKey(display(key));
  }

  @ExportMessage
  @TruffleBoundary
  Object readHashValue(Object key) throws UnknownKeyException {
    Object value = entries.get(display(key));
    if (value == null) {
      throw UnknownKeyException.create(key);
    }
    return value;
  }

  @ExportMessage
  @TruffleBoundary
  Object getHashEntriesIterator() throws UnsupportedMessageException {
    Items pairs =
        Items.of(
            List.copyOf(entries.entrySet()),
            entry -> Items.of(List.of(entry.getKey(), entry.getValue()), it -> it));
    return InteropLibrary.getUncached().getIterator(pairs);
  }
}
