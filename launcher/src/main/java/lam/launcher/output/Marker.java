package lam.launcher.output;

import lam.launcher.console.Console;
import lam.launcher.console.Sink;
import lam.term.Printer;

/** How text points out a subterm. */
public enum Marker {
  /** Underlined, and in colour. */
  COLOUR,

  /** Between [ and ], which read back as parentheses. */
  BRACKETS;

  public static Marker of(Sink out, Console console) {
    boolean plain =
        !System.getenv().getOrDefault("NO_COLOR", "").isEmpty()
            || "dumb".equals(System.getenv("TERM"));
    return out == console.out() && console.terminals().out() && !plain ? COLOUR : BRACKETS;
  }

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
