package lam.view.document;

import java.util.List;
import java.util.function.Consumer;
import lam.term.Term;
import lam.view.style.Format;
import lam.view.style.Style;
import lam.write.Out;

/** A piece of a {@link Document}. Each renderer has one case for each kind of part. */
public sealed interface Part
    permits Grid,
        Plot,
        Part.Sentence,
        Part.Code,
        Part.Formula,
        Part.WholeTerm,
        Part.Theorem,
        Part.Section,
        Part.Listing,
        Part.Only {
  /** A sentence for the terminal alone. In a paper, the author writes the words around a table. */
  static Part note(String sentence) {
    return new Only(Format.TEXT, new Sentence(sentence));
  }

  /** One line of prose, which may contain the paper's signs and the user's names. */
  record Sentence(String words) implements Part {}

  /** One line of source text or data. The {@code prefix} goes before it in a terminal only. */
  record Code(String prefix, String text) implements Part {}

  /**
   * A formula that is already spelled in the {@link Style#notation} of the output, so that LaTeX
   * must not escape it. It can also be a cell of a {@link Grid}. The {@code prefix} goes before it
   * in a terminal only.
   */
  record Formula(String prefix, String math) implements Part {
    public Formula(String math) {
      this("", math);
    }

    @Override
    public String toString() {
      return prefix + math;
    }
  }

  /** A closed term. Its text can take gigabytes, so {@code spelling} writes it piece by piece. */
  record WholeTerm(Term term, Consumer<Out> spelling) implements Part {}

  /** A theorem, for LaTeX alone. Its pieces are {@link Formula}s, and strings of prose. */
  record Theorem(List<?> pieces) implements Part {}

  /** A table under a title. LaTeX gives it a page of its own. */
  record Section(String title, Grid table) implements Part {}

  /** A table of any length. LaTeX cannot break a table, so it cuts this one into pages. */
  record Listing(Grid table) implements Part {}

  /** A part that appears in one format only. */
  record Only(Format format, Part part) implements Part {}
}
