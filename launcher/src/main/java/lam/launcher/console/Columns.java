package lam.launcher.console;

import java.util.Map;
import lam.term.Names;
import org.graalvm.shadowed.org.jline.utils.WCWidth;

/** Text as a terminal shows it. */
public final class Columns {
  private static final Map<String, String> SPELLINGS =
      Map.of(
          "λ", "\\", "★", "*", "→", "->", "⊢", "|-", "…", "...", "Γ", "Gamma", "β", "beta", "¬",
          "n", "⊎", "+", "Δ", "Delta");

  private Columns() {}

  public static int width(String text) {
    return text.codePoints().map(c -> c < 0x300 ? 1 : Math.max(0, WCWidth.wcwidth(c))).sum();
  }

  public static String padRight(String text, int width) {
    return text + " ".repeat(Math.max(0, width - width(text)));
  }

  public static String padLeft(String text, int width) {
    return " ".repeat(Math.max(0, width - width(text))) + text;
  }

  /** A file's control characters must not reach the terminal. */
  public static String visible(String text) {
    var shown = new StringBuilder();
    text.codePoints()
        .forEach(c -> shown.appendCodePoint(c == '\t' ? ' ' : Character.isISOControl(c) ? '?' : c));
    return shown.toString();
  }

  /** Prose with the paper's signs spelled in ASCII, and other characters as their codes. */
  public static String ascii(String text) {
    var spelled = new StringBuilder();
    text.codePoints()
        .mapToObj(Character::toString)
        .forEach(c -> spelled.append(SPELLINGS.getOrDefault(c, Names.ascii(c))));
    return spelled.toString();
  }
}
