package lam.view.document;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import lam.view.style.Format;
import lam.view.style.Latex;
import lam.write.Out;

/**
 * Writes a document as LaTeX. Ordinary parts are stacked on one page. A theorem comes before it,
 * and sections, plots and listings follow, on pages of their own, so that each can go into a paper
 * by itself.
 */
final class LatexRenderer {
  /** TeX cannot measure a line of thousands of characters, so a longer cell is cut into lines. */
  private static final int LONGEST_LINE = 160;

  /** A listing of this many rows is about as tall as a sheet of paper. */
  private static final int ROWS_PER_PAGE = 60;

  private final List<String> theorems = new ArrayList<>();
  private final List<String> mainPage = new ArrayList<>();
  private final List<String> laterPages = new ArrayList<>();

  private LatexRenderer() {}

  static void write(Document document, Out out) {
    var renderer = new LatexRenderer();
    document.paragraphs(Format.LATEX).forEach(paragraph -> paragraph.forEach(renderer::add));
    out.print(Latex.begin(""));
    renderer.theorems.forEach(page -> out.print(Latex.page(page)));
    out.print(Latex.page(stack(renderer.mainPage)));
    renderer.laterPages.forEach(page -> out.print(Latex.page(page)));
    out.print(Latex.end());
  }

  private void add(Part part) {
    switch (part) {
      case Grid table -> mainPage.add(tabular(table.alignment, table.cells));
      case Part.Sentence(String words) -> mainPage.add(Latex.text(words));
      case Part.Code code -> add(new Grid("l").row(code.text()));
      case Part.Formula formula -> mainPage.add(cell(formula));
      case Part.WholeTerm term -> mainPage.add(Latex.paragraph(term.term()));
      case Part.Theorem(List<?> pieces) ->
          theorems.add(
              pieces.stream()
                  .map(it -> it instanceof String prose ? Latex.text(prose) : cell(it))
                  .collect(
                      Collectors.joining(
                          "",
                          "\\parbox{\\linewidth}{\\raggedright\\textbf{Theorem.} \\itshape ",
                          "}")));
      case Part.Only only -> add(only.part());
      case Plot plot -> laterPages.add(stack(LatexPlot.of(plot)));
      case Part.Section(String title, Grid table) ->
          laterPages.add(
              "\\begin{tabular}{@{}l@{}}%s\\\\\n%s\\end{tabular}"
                  .formatted(Latex.text(title), tabular(table.alignment, table.cells)));
      case Part.Listing(Grid table) -> {
        for (int from = 0; from < table.cells.size(); from += ROWS_PER_PAGE) {
          int to = Math.min(table.cells.size(), from + ROWS_PER_PAGE);
          laterPages.add(tabular(table.alignment, table.cells.subList(from, to)));
        }
      }
    }
  }

  /** The optional argument of a row's end adds no space after a tall part, so a skip does that. */
  private static String stack(List<String> parts) {
    return parts.size() == 1
        ? parts.getFirst()
        : "\\begin{tabular}{l}\n"
            + String.join("\\\\\\noalign{\\vskip2ex}\n", parts)
            + "\\end{tabular}";
  }

  private static String tabular(String alignment, List<List<?>> rows) {
    var text = new StringBuilder("\\begin{tabular}{" + alignment + "}\n");
    for (List<?> row : rows) {
      text.append(String.join(" & ", row.stream().map(LatexRenderer::cell).toList()))
          .append(" \\\\\n");
    }
    return text.append("\\end{tabular}\n").toString();
  }

  private static String cell(Object cell) {
    if (cell instanceof Part.Formula formula) {
      return formula.math().isEmpty() ? "" : "$" + formula.math() + "$";
    }
    String text = cell.toString();
    if (text.length() <= LONGEST_LINE) {
      return Latex.text(text);
    }
    var lines = new StringJoiner("\\\\\n", "\\begin{tabular}[t]{@{}l@{}}", "\\end{tabular}");
    for (int i = 0; i < text.length(); i += LONGEST_LINE) {
      lines.add(Latex.text(text.substring(i, Math.min(text.length(), i + LONGEST_LINE))));
    }
    return lines.toString();
  }
}
