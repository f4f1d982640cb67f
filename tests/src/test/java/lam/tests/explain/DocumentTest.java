package lam.tests.explain;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigInteger;
import lam.view.document.Document;
import lam.view.document.Fields;
import lam.view.document.Grid;
import lam.view.document.Part;
import lam.view.document.View;
import lam.view.style.Format;
import lam.view.style.Latex;
import lam.view.style.Style;
import org.junit.jupiter.api.Test;

/** One description of a result, in each format. */
class DocumentTest {
  private record Sample(Style style) implements View {
    @Override
    public Document document() {
      var share = new Grid.Percent(BigInteger.ONE, BigInteger.valueOf(3));
      var table = new Grid("lr").row("name", "share").row("=a_b", share);
      return new Document()
          .add(new Part.Sentence("50% of λ"), Part.note("A note."))
          .add(null, new Grid("l"))
          .add(new Part.Section("Title:", table))
          .add(new Part.Formula("valid: ", "x_1"))
          .data(() -> table);
    }

    @Override
    public Fields fields() {
      return new Fields().put("valid", true);
    }
  }

  private static String render(Format format) {
    return new Sample(new Style(format, false)).render();
  }

  @Test
  void textHasNotesAndOneBlankLineBetweenParagraphs() {
    assertEquals(
        """
        50% of λ
        A note.

        Title:
        name  share
        =a_b  33.3%

        valid: x_1
        """,
        render(Format.TEXT));
  }

  @Test
  void latexEscapesTextButNoFormulaAndGivesASectionItsOwnPage() {
    String pages =
        """
        \\lampage{%
        \\begin{tabular}{l}
        50\\% of $\\lambda$\\\\\\noalign{\\vskip2ex}
        $x_1$\\end{tabular}}
        \\lampage{%
        \\begin{tabular}{@{}l@{}}Title:\\\\
        \\begin{tabular}{lr}
        name & share \\\\
        =a\\_b & 33.3\\% \\\\
        \\end{tabular}
        \\end{tabular}}
        """;
    assertEquals(Latex.begin("") + pages + Latex.end(), render(Format.LATEX));
  }

  @Test
  void csvHasOnlyTheDataWithPlainNumbersAndNoFormula() {
    assertEquals("name,share\n\"'=a_b\",33.3\n", render(Format.CSV));
  }
}
