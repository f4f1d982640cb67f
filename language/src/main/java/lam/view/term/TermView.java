package lam.view.term;

import lam.term.Blc;
import lam.term.Fault;
import lam.term.Printer;
import lam.term.Term;
import lam.term.Terms;
import lam.view.document.Fields;
import lam.view.picture.Picture;
import lam.view.style.Latex;
import lam.view.style.Style;
import lam.write.Out;

/** A term in full. One that is too large to be written is refused. */
public record TermView(Term term, Target target, Style style) {
  /** The notations. Under SKI the term is already made of combinators. As text, BLC8 is BLC. */
  public enum Target {
    LAM,
    BLC,
    BLC8,
    DEBRUIJN,
    SKI,
    TREE,
    TROMP;

    /** Whether the term is drawn, as SVG. */
    public boolean isPicture() {
      return this == TREE || this == TROMP;
    }
  }

  public TermView {
    if (term.cappedSize() > Printer.MAX_SIZE) {
      throw new Fault(
          Fault.Kind.LIMIT,
          "the term has %s constructors, more than the limit of %d"
              .formatted(Terms.size(term), Printer.MAX_SIZE),
          "lam run needs no expanding; a let shares what a definition copies");
    }
  }

  public void write(Out out) {
    switch (style.format()) {
      case LATEX -> out.print(Latex.document(Latex.paragraph(term)));
      case JSON ->
          new Fields()
              .put("term", Out.text(this::spell))
              .put("size", term.cappedSize())
              .write(style, out);
      case TEXT, CSV -> {
        spell(out);
        out.print("\n");
      }
    }
  }

  private void spell(Out out) {
    switch (target) {
      case BLC, BLC8 -> out.print(Blc.bits(term));
      case DEBRUIJN -> out.print(style.printer().deBruijn(term));
      case TREE -> out.print(Picture.TREE.svg(term, Picture.Marks.NONE, style.printer()).strip());
      case TROMP -> out.print(Picture.TROMP.svg(term, Picture.Marks.NONE, style.printer()).strip());
      case LAM, SKI -> style.printer().write(term, out::print);
    }
  }
}
