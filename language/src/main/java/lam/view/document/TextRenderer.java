package lam.view.document;

import java.util.List;
import lam.view.style.Format;
import lam.view.style.Style;
import lam.write.Out;

/** Writes a document for a terminal, with a blank line between its paragraphs. */
record TextRenderer(Style style) {
  void write(Document document, Out out) {
    String gap = "";
    for (List<Part> paragraph : document.paragraphs(Format.TEXT)) {
      out.print(gap);
      paragraph.forEach(part -> write(part, out));
      gap = "\n";
    }
  }

  private void write(Part part, Out out) {
    switch (part) {
      case Grid table -> out.print(table.text(style));
      case Plot plot -> write(Bars.of(plot, style), out);
      case Part.Sentence(String words) -> out.println(style.words(words));
      case Part.Code(String prefix, String text) -> out.println(prefix + text);
      case Part.Formula formula -> out.println(formula.toString());
      case Part.WholeTerm term -> {
        term.spelling().accept(out);
        out.print("\n");
      }
      case Part.Section(String title, Grid table) ->
          out.print(style.words(title) + "\n" + table.text(style));
      case Part.Listing(Grid table) -> write(table, out);
      case Part.Theorem _ -> {}
      case Part.Only only -> write(only.part(), out);
    }
  }
}
