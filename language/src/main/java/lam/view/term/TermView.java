package lam.view.term;

import lam.term.Blc;
import lam.term.Fault;
import lam.term.Printer;
import lam.term.Term;
import lam.term.Terms;
import lam.view.document.Document;
import lam.view.document.Fields;
import lam.view.document.Part;
import lam.view.document.View;
import lam.view.picture.Picture;
import lam.view.style.Style;
import lam.write.Out;

/** A term in full. One that is too large to be written is refused. */
public record TermView(Term term, Target target, Style style) implements View {
  /**
   * The notations of {@code lam expand}. For SKI, the caller has already translated the term into
   * combinators. BLC8 is shown here as bits, like BLC; the launcher packs them into bytes.
   */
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
          "a run needs no expanding, and a let shares what a definition copies");
    }
  }

  @Override
  public Document document() {
    return new Document().add(new Part.WholeTerm(term, this::spell));
  }

  @Override
  public Fields fields() {
    return new Fields().put("term", Out.text(this::spell)).put("size", term.cappedSize());
  }

  private void spell(Out out) {
    switch (target) {
      case BLC, BLC8 -> new Blc(term).write(out::print);
      case DEBRUIJN -> out.print(style.printer().deBruijn(term));
      case TREE -> out.print(Picture.TREE.svg(term, Picture.Marks.NONE, style.printer()).strip());
      case TROMP -> out.print(Picture.TROMP.svg(term, Picture.Marks.NONE, style.printer()).strip());
      case LAM, SKI -> style.printer().write(term, out::print);
    }
  }
}
