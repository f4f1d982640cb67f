package lam.launcher.repl;

import lam.view.style.Style;
import lam.write.Out;

/**
 * Cuts long lines of output. A file is usually loaded for its definitions, and the result of its
 * term could fill many screens.
 */
final class ShortLines implements Out {
  private static final int LONGEST = 400;

  private final Out out;
  private final Style style;
  private int length;

  ShortLines(Out out, Style style) {
    this.out = out;
    this.style = style;
  }

  @Override
  public void print(CharSequence text) {
    var kept = new StringBuilder();
    text.codePoints()
        .forEach(
            c -> {
              length = c == '\n' ? 0 : Math.min(length + 1, LONGEST + 2);
              if (length <= LONGEST) {
                kept.appendCodePoint(c);
              } else if (length == LONGEST + 1) {
                kept.append(style.words("…  -- cut; the name it has all of it"));
              }
            });
    out.print(kept);
  }
}
