package lam.term;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;

/** How users and files spell the constants of our enums: {@code BY_VALUE} is {@code by-value}. */
public final class Keyword {
  private Keyword() {}

  public static String of(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** The constants by their spellings, in their order. */
  public static <E> Map<String, E> all(Class<E> type) {
    var all = new LinkedHashMap<String, E>();
    for (E constant : type.getEnumConstants()) {
      all.put(of((Enum<?>) constant), constant);
    }
    return all;
  }
}
