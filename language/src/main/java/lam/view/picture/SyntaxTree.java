package lam.view.picture;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import lam.term.Preorder.Part;
import lam.term.Term;

/**
 * Draws a term as a tidy tree, in the manner of Reingold and Tilford: a function and its argument
 * stand as close as their outlines allow, and their application is centred above them.
 */
final class SyntaxTree {
  private static final int ROW = 46;
  private static final int GAP = 18;
  private static final int MARGIN = 20;

  /** The room that a label has above and below its centre. */
  private static final int LABEL = 12;

  /** How far one row of a subtree reaches to each side of its root. */
  private record Reach(int left, int right) {}

  private final List<Part> parts;
  private final Picture.Marks marks;
  private final String lambda;

  /** How far an application's two parts lie to each side of it. */
  private final int[] spread;

  SyntaxTree(List<Part> parts, Picture.Marks marks, String lambda) {
    this.parts = parts;
    this.marks = marks;
    this.lambda = lambda;
    spread = new int[parts.size()];
  }

  private String label(Part part) {
    return switch (part.term()) {
      case Term.Lam _ -> lambda + part.name();
      case Term.App _ -> "@";
      case Term.Var _, Term.Free _ -> part.name();
    };
  }

  /** Goes from the leaves up, and gives the outline of the whole tree, its lowest row first. */
  private List<Reach> measure() {
    var outlines = new ArrayList<List<Reach>>();
    for (int at = parts.size() - 1; at >= 0; at--) {
      Part part = parts.get(at);
      List<Reach> outline =
          switch (part.term()) {
            case Term.Lam _ -> outlines.removeLast();
            case Term.App _ -> join(at, outlines.removeLast(), outlines.removeLast());
            case Term.Var _, Term.Free _ -> new ArrayList<>();
          };
      int half = Svg.widthOf(label(part)) / 2;
      outline.add(new Reach(-half, half));
      outlines.add(outline);
    }
    return outlines.getLast();
  }

  private List<Reach> join(int at, List<Reach> function, List<Reach> argument) {
    int apart = 2 * GAP;
    for (int row = 1; row <= Math.min(function.size(), argument.size()); row++) {
      apart = Math.max(apart, top(function, row).right - top(argument, row).left + GAP);
    }
    int half = (apart + 1) / 2;
    spread[at] = half;
    var joined = new ArrayList<Reach>();
    for (int row = 1; row <= Math.max(function.size(), argument.size()); row++) {
      joined.add(
          new Reach(
              row <= function.size()
                  ? top(function, row).left - half
                  : top(argument, row).left + half,
              row <= argument.size()
                  ? top(argument, row).right + half
                  : top(function, row).right - half));
    }
    Collections.reverse(joined);
    return joined;
  }

  private static Reach top(List<Reach> outline, int row) {
    return outline.get(outline.size() - row);
  }

  Svg draw() {
    List<Reach> outline = measure();
    int left = outline.stream().mapToInt(Reach::left).min().orElseThrow();
    int right = outline.stream().mapToInt(Reach::right).max().orElseThrow();
    var svg = new Svg(right - left + 2 * MARGIN, (outline.size() - 1) * ROW + 2 * MARGIN, 1);
    int[] x = new int[parts.size()];
    int[] y = new int[parts.size()];
    x[0] = MARGIN - left;
    y[0] = MARGIN;
    for (int at = 0; at < parts.size(); at++) {
      Part part = parts.get(at);
      boolean inColour = marks.colours(at, parts);
      int half = Svg.widthOf(label(part)) / 2 + 8;
      svg.target(x[at] - half, y[at] - LABEL - 1, 2 * half, 2 * LABEL + 2, marks.redexes().get(at));
      svg.text(x[at], y[at], label(part), inColour);
      List<Integer> children =
          switch (part.term()) {
            case Term.Lam _ -> List.of(at + 1);
            case Term.App _ -> List.of(at + 1, at + part.toArgument());
            case Term.Var _, Term.Free _ -> List.of();
          };
      for (int child : children) {
        int side = child == at + 1 ? -spread[at] : spread[at];
        x[child] = x[at] + side;
        y[child] = y[at] + ROW;
        svg.line(
            x[at] + 4 * Integer.signum(side), y[at] + LABEL, x[child], y[child] - LABEL, inColour);
      }
    }
    return svg;
  }
}
