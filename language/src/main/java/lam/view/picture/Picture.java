package lam.view.picture;

import java.util.List;
import java.util.Map;
import lam.term.Fault;
import lam.term.Preorder;
import lam.term.Printer;
import lam.term.Term;
import lam.term.Terms;

/** The ways to draw a term. */
public enum Picture {
  /** Its syntax tree. */
  TREE(5_000),
  /** John Tromp's diagram. */
  TROMP(20_000);

  /**
   * What stands out in a picture. A position counts constructors in preorder.
   *
   * @param next the position of the subterm that is drawn in colour, or -1
   * @param redexes maps each position that can be clicked to the number that the page then gets
   */
  public record Marks(int next, Map<Integer, Integer> redexes) {
    public static final Marks NONE = new Marks(-1, Map.of());

    boolean colours(int position, List<Preorder.Part> parts) {
      return next >= 0 && position >= next && position - next < parts.get(next).term().cappedSize();
    }
  }

  private final int maxSize;

  Picture(int maxSize) {
    this.maxSize = maxSize;
  }

  /** A whole SVG file. Inside a page, it takes the colour of the text around it. */
  public String svg(Term term, Marks marks, Printer printer) {
    if (term.cappedSize() > maxSize) {
      throw new Fault(
          Fault.Kind.LIMIT,
          "the term has %s constructors, and this picture has room for %d"
              .formatted(Terms.size(term), maxSize),
          null);
    }
    List<Preorder.Part> parts = Preorder.of(term, printer);
    Svg svg =
        switch (this) {
          case TREE -> new SyntaxTree(parts, marks, printer.lambda()).draw();
          case TROMP -> new TrompDiagram(parts, marks).draw();
        };
    return svg.file(printer.eliding(60).print(term));
  }
}
