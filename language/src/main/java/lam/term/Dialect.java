package lam.term;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The notations that {@code --from} can force. */
public enum Dialect {
  /** lam's own notation, in which a name may have many letters. */
  LAM,
  /** Each letter is a name, as in textbooks. */
  LETTERS,
  DEBRUIJN,
  BLC,
  BLC8;

  /** The dialect that a file's extension implies, or null. */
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
