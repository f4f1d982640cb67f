package lam.view.style;

import java.util.Map;
import lam.term.Names;

/** Helpers for the sentences in messages and reports. */
public final class Prose {
  private static final Map<String, String> SPELLINGS =
      Map.ofEntries(
          Map.entry("λ", "\\"),
          Map.entry("★", "*"),
          Map.entry("→", "->"),
          Map.entry("⊢", "|-"),
          Map.entry("…", "..."),
          Map.entry("Γ", "Gamma"),
          Map.entry("β", "beta"),
          Map.entry("¬", "n"),
          Map.entry("⊎", "+"),
          Map.entry("Δ", "Delta"),
          Map.entry("η", "eta"),
          Map.entry("²", "^2"),
          Map.entry("³", "^3"));

  private Prose() {}

  /** Replaces control characters, so that those in a user's file cannot reach the terminal. */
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

  public static String plural(Number count, String noun) {
    return count + " " + noun + (count.toString().equals("1") ? "" : "s");
  }
}
