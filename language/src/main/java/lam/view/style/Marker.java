package lam.view.style;

import lam.term.Printer;

/** How text points out a subterm. */
public enum Marker {
  /** Underlined, and in colour. */
  COLOUR,

  /** Between [ and ], which read back as parentheses. */
  BRACKETS;

  public String show(Printer.Marked text) {
    String before = text.before();
    String after = text.after();
    if (this == COLOUR) {
      return before + "\u001b[4;36m" + text.inside() + "\u001b[0m" + after;
    }
    int enclosed = before.endsWith("(") && after.startsWith(")") ? 1 : 0;
    return "%s[%s]%s"
        .formatted(
            before.substring(0, before.length() - enclosed),
            text.inside(),
            after.substring(enclosed));
  }
}
