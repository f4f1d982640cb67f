package lam.view.document;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import lam.view.style.Style;
import lam.write.Json;
import lam.write.Out;
import org.jspecify.annotations.Nullable;

/** A JSON object that keeps its keys in order. */
public final class Fields {
  private final Map<String, @Nullable Object> map = new LinkedHashMap<>();

  public Fields put(String key, @Nullable Object value) {
    map.put(key, value instanceof Fields fields ? fields.map : value);
    return this;
  }

  /** Puts a value, or leaves the key out if the value is null. */
  public Fields putKnown(String key, @Nullable Object value) {
    return value == null ? this : put(key, value);
  }

  /** Puts an array that has one object for each item. */
  public <T> Fields putEach(String key, List<T> items, Function<T, Fields> object) {
    return put(key, items.stream().map(item -> object.apply(item).map).toList());
  }

  public Fields putAll(Map<String, ? extends @Nullable Object> others) {
    map.putAll(others);
    return this;
  }

  public Map<String, @Nullable Object> map() {
    return map;
  }

  /** Writes the object as one line of JSON, without holding the whole text in memory. */
  public void write(Style style, Out out) {
    Json.write(map, style.ascii(), out::print);
    out.print("\n");
  }

  public String json(Style style) {
    return Json.of(map, style.ascii());
  }
}
