package lam.term;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What a source may be said to be written in: the values of {@code --from}. */
public enum Dialect {
  /** Names may be long. */
  LAM,
  /** One letter a name. */
  LETTERS,
  DEBRUIJN,
  BLC,
  BLC8;

  /** What a file's name tells, if anything. */
  public static @Nullable Dialect ofFile(String name) {
    String lower = name.toLowerCase(Locale.ROOT);
    if (name.endsWith(".Blc") || lower.endsWith(".blc8")) {
      return BLC8;
    }
    return lower.endsWith(".blc") ? BLC : null;
  }

  public boolean isBinary() {
    return this == BLC || this == BLC8;
  }
}
