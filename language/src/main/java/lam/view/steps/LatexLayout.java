package lam.view.steps;

import java.util.List;
import lam.request.Steps;
import lam.term.Printer;
import lam.view.style.Latex;
import lam.write.Out;

/** A reduction as an {@code align*}, with the redex underlined. A long term takes several rows. */
final class LatexLayout implements Layout {
  /** How many characters fit a row of an article's text width. */
  private static final int WIDTH = 64;

  /** TeX holds a whole {@code align*} in memory, so another begins after so many rows. */
  private static final int ROWS = 400;

  private final Out out;
  private int rows;
  private int column;

  LatexLayout(Out out) {
    this.out = out;
    out.print(
        """
        % Compile this file as it is, or \\input it in a document that loads amsmath.
        \\expandafter\\ifx\\csname @nodocument\\endcsname\\relax
        \\def\\lamend{}%
        \\else
        \\documentclass{article}
        \\usepackage{amsmath}
        \\allowdisplaybreaks
        \\pagestyle{empty}
        \\def\\lamend{\\end{document}}
        \\begin{document}
        \\fi
        \\begin{align*}
        """);
  }

  @Override
  public Printer printer() {
    return Printer.UNICODE;
  }

  @Override
  public void line(Steps.Step step, Relation relation, Printer.Marked text) {
    row("{}" + relation.latex + "{} &");
    write(text.before(), false);
    write(text.inside(), step.redex() != null);
    write(text.after(), false);
  }

  private void row(String start) {
    if (rows > 0) {
      out.print(rows % ROWS == 0 ? "\n\\end{align*}\n\\begin{align*}\n" : " \\\\\n");
    }
    out.print(start);
    rows++;
    column = 0;
  }

  private void write(String text, boolean underlined) {
    List<String> tokens = Latex.tokens(text);
    for (int next = 0; next < tokens.size(); ) {
      if (endsRow(tokens.get(next))) {
        row("&\\quad ");
      }
      out.print(underlined ? "\\underline{" : "");
      do {
        column += tokens.get(next).length();
        out.print(Latex.NOTATION.token(tokens.get(next++)));
      } while (next < tokens.size() && !endsRow(tokens.get(next)));
      out.print(underlined ? "}" : "");
    }
  }

  /** A full row ends at the next space, or anywhere once it is a quarter too long. */
  private boolean endsRow(String token) {
    return column >= WIDTH + (token.equals(" ") ? 0 : WIDTH / 4);
  }

  @Override
  public void end(Steps.End end) {
    out.print("\n\\end{align*}\n" + Latex.end());
  }
}
