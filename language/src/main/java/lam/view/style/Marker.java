package lam.view.style;

import lam.term.Printer;

/** How text points out a subterm. */
public enum Marker {
  /** Underlined, and in colour. */
  COLOUR("\u001b[4;36m", "\u001b[0m"),

  /** Between [ and ], which read back as parentheses in a text without lists. */
  BRACKETS("[", "]"),
  /** Between ⟦ and ⟧, which read back as parentheses beside lists too. */
  DOUBLE_BRACKETS("⟦", "⟧"),
  /** The ASCII form of the double brackets. */
  COLON_BRACKETS("[:", ":]");

  private final String open;
  private final String close;

  Marker(String open, String close) {
    this.open = open;
    this.close = close;
  }

  /** The marker for a term that uses lists, where [t] could be taken for a list. */
  public Marker besideLists(Style style) {
    return this != BRACKETS ? this : style.ascii() ? COLON_BRACKETS : DOUBLE_BRACKETS;
  }

  public String show(Printer.Marked text) {
    String before = text.before();
    String after = text.after();
    if (this == COLOUR) {
      return before + open + text.inside() + close + after;
    }
    int enclosed = before.endsWith("(") && after.startsWith(")") ? 1 : 0;
    return before.substring(0, before.length() - enclosed)
        + open
        + text.inside()
        + close
        + after.substring(enclosed);
  }
}
