package lam.view.picture;

import org.jspecify.annotations.Nullable;

/** Builds an SVG file from the few shapes that the pictures need. All text is escaped. */
final class Svg {
  /** The width of a character, in a monospaced font of the size that is used. */
  static final int CHARACTER = 10;

  /** From here on, most characters are East Asian, and take two columns. */
  private static final int FIRST_WIDE = 0x2E80;

  private static final String COLOUR = "#c2410c";

  private final int width;
  private final int height;
  private final int stroke;
  private final StringBuilder plain = new StringBuilder();
  private final StringBuilder coloured = new StringBuilder();
  private final StringBuilder targets = new StringBuilder();

  Svg(int width, int height, int stroke) {
    this.width = width;
    this.height = height;
    this.stroke = stroke;
  }

  static int widthOf(String text) {
    return CHARACTER * text.codePoints().map(c -> c >= FIRST_WIDE ? 2 : 1).sum();
  }

  void line(int x1, int y1, int x2, int y2, boolean inColour) {
    (inColour ? coloured : plain)
        .append("<path d=\"M" + x1 + " " + y1 + "L" + x2 + " " + y2 + "\"/>\n");
  }

  /** Draws text that is centred on the point. */
  void text(int x, int y, String text, boolean inColour) {
    (inColour ? coloured : plain)
        .append("<text x=\"" + x + "\" y=\"" + (y + 5) + "\" stroke=\"none\">")
        .append(escape(text))
        .append("</text>\n");
  }

  /** Adds an invisible box over a redex, which a page can highlight and make clickable. */
  void target(int x, int y, int across, int down, @Nullable Integer redex) {
    if (redex != null) {
      targets.append(
          "<rect data-redex=\"%d\" x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\" rx=\"6\""
                  .formatted(redex, x, y, across, down)
              + " fill=\"none\"/>\n");
    }
  }

  String file(String title) {
    String pen =
        " stroke=\"currentColor\" fill=\"currentColor\" stroke-width=\"" + stroke + "\">\n";
    return ("<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\""
                + " viewBox=\"0 0 %d %d\" role=\"img\" font-family=\"DejaVu Sans Mono, Menlo,"
                + " Consolas, monospace\" font-size=\"16\" text-anchor=\"middle\""
                + " stroke-linecap=\"square\">\n")
            .formatted(width, height, width, height)
        + ("<title>" + escape(title) + "</title>\n")
        + targets
        + ("<g" + pen + plain + "</g>\n")
        + (coloured.isEmpty()
            ? ""
            : "<g class=\"next\" color=\"" + COLOUR + "\"" + pen + coloured + "</g>\n")
        + "</svg>\n";
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
  }
}
