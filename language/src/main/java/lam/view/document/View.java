package lam.view.document;

import lam.view.style.Style;
import lam.write.Out;

/**
 * A result, as a front end shows it. A view describes the result once for people, as a {@link
 * Document}, and once for programs, as {@link Fields}. The command line, the REPL and the
 * playground's downloads all get their text from {@link #write}, so they cannot differ.
 */
public interface View {
  /** The format to write, and how terms are spelled in it. */
  Style style();

  /** What text, LaTeX and CSV are rendered from. */
  Document document();

  /** The result under its keys in JSON. These keys are part of the manual's contract. */
  Fields fields();

  default void write(Out out) {
    switch (style().format()) {
      case TEXT -> document().writeText(style(), out);
      case LATEX -> LatexRenderer.write(document(), out);
      case CSV -> out.print(document().data().csv());
      case JSON -> fields().write(style(), out);
    }
  }

  default String render() {
    return Out.text(this::write);
  }
}
