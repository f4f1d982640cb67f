package lam.view.picture;

import java.util.List;
import lam.term.Preorder.Part;
import lam.term.Term;

/**
 * Draws a term as John Tromp does. An abstraction is a bar over its body. A variable is a line down
 * from its binder's bar. An application links the leftmost variables of its two parts. A free
 * variable, which his diagrams do not have, comes down from its name.
 */
final class TrompDiagram {
  private static final int ROW = 12;
  private static final int COLUMN = 24;
  private static final int MARGIN = 12;

  /** How far a bar reaches beyond the variables beneath it. */
  private static final int OVERHANG = 6;

  /** The room for the names of free variables. */
  private static final int NAMES = 30;

  private final List<Part> parts;
  private final Picture.Marks marks;

  /** The x of each subterm's leftmost variable, and of its rightmost. */
  private final int[] left;

  private final int[] right;

  /** The first row beneath each subterm. */
  private final int[] below;

  TrompDiagram(List<Part> parts, Picture.Marks marks) {
    this.parts = parts;
    this.marks = marks;
    left = new int[parts.size()];
    right = new int[parts.size()];
    below = new int[parts.size()];
  }

  /** Gives each variable its column, and gives the width of them all. */
  private int columns() {
    int x = MARGIN;
    for (int at = 0; at < parts.size(); at++) {
      Part part = parts.get(at);
      if (part.term().cappedSize() == 1) {
        int width =
            Math.max(COLUMN, part.term() instanceof Term.Free ? Svg.widthOf(part.name()) + 8 : 0);
        left[at] = x + width / 2;
        right[at] = left[at];
        x += width;
      }
    }
    return x + MARGIN;
  }

  private void rows() {
    for (int at = parts.size() - 1; at >= 0; at--) {
      Part part = parts.get(at);
      if (part.term().cappedSize() == 1) {
        below[at] = part.binders();
      } else {
        int last = part.term() instanceof Term.App ? at + part.toArgument() : at + 1;
        left[at] = left[at + 1];
        right[at] = right[last];
        below[at] = Math.max(below[at + 1], below[last]) + (last == at + 1 ? 0 : 1);
      }
    }
  }

  Svg draw() {
    int width = columns();
    rows();
    int top = MARGIN + (parts.getFirst().term().hasFreeName() ? NAMES : 0);
    var svg = new Svg(width, top + ROW * below[0] + MARGIN, 4);
    // Where the line of each subterm's leftmost variable ends.
    int[] end = new int[parts.size()];
    end[0] = top + ROW * below[0];
    for (int at = 0; at < parts.size(); at++) {
      Part part = parts.get(at);
      boolean inColour = marks.colours(at, parts);
      int x = left[at];
      int y = top + ROW * part.binders();
      switch (part.term()) {
        case Term.Lam _ -> {
          svg.line(x - OVERHANG, y, right[at] + OVERHANG, y, inColour);
          svg.target(
              x - COLUMN / 2, y - ROW / 2, right[at] - x + COLUMN, ROW, marks.redexes().get(at));
          end[at + 1] = end[at];
        }
        case Term.App _ -> {
          int argument = at + part.toArgument();
          int link = top + ROW * (below[at] - 1);
          svg.line(x, link, left[argument], link, inColour);
          svg.target(
              x - COLUMN / 2,
              y - ROW / 2,
              right[at] - x + COLUMN,
              link - y + ROW,
              marks.redexes().get(at));
          end[at + 1] = end[at];
          end[argument] = link;
        }
        case Term.Var variable ->
            svg.line(x, y - ROW * (variable.index() + 1), x, end[at], inColour);
        case Term.Free _ -> {
          svg.text(x, top - NAMES + 4, part.name(), inColour);
          svg.line(x, top - ROW, x, end[at], inColour);
        }
      }
    }
    return svg;
  }
}
