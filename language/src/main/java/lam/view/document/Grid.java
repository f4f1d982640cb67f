package lam.view.document;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import lam.view.style.Latex;
import lam.view.style.Style;

/** Rows of plain text, laid out for a terminal, for LaTeX or as CSV. */
public final class Grid {
  /** A longer cell, such as a number of 486 digits, does not widen its column. */
  private static final int WIDEST = 40;

  private final String alignment;
  private final List<List<String>> rows = new ArrayList<>();

  /** {@code alignment} has an l or an r for each column. */
  public Grid(String alignment) {
    this.alignment = alignment;
  }

  public Grid row(Object... cells) {
    rows.add(Arrays.stream(cells).map(Object::toString).toList());
    return this;
  }

  public List<List<String>> rows() {
    return rows;
  }

  public boolean isEmpty() {
    return rows.isEmpty();
  }

  public String text(Style style) {
    List<List<String>> shown =
        rows.stream().map(row -> row.stream().map(style::words).toList()).toList();
    int[] widths = new int[alignment.length()];
    for (List<String> row : shown) {
      for (int i = 0; i < row.size(); i++) {
        int width = style.width(row.get(i));
        widths[i] = width > WIDEST ? widths[i] : Math.max(widths[i], width);
      }
    }
    var text = new StringBuilder();
    for (List<String> row : shown) {
      var line = new StringJoiner("  ");
      for (int i = 0; i < row.size(); i++) {
        line.add(
            alignment.charAt(i) == 'r'
                ? style.padLeft(row.get(i), widths[i])
                : style.padRight(row.get(i), widths[i]));
      }
      text.append(line.toString().stripTrailing()).append('\n');
    }
    return text.toString();
  }

  public String latex() {
    var text = new StringBuilder("\\begin{tabular}{" + alignment + "}\n");
    for (List<String> row : rows) {
      text.append(row.stream().map(Grid::latexCell).collect(Collectors.joining(" & ")));
      text.append(" \\\\\n");
    }
    return text.append("\\end{tabular}\n").toString();
  }

  /** TeX cannot measure a line of thousands of characters, so a long cell becomes several lines. */
  private static String latexCell(String cell) {
    int line = 4 * WIDEST;
    if (cell.length() <= line) {
      return Latex.text(cell);
    }
    var lines = new StringJoiner("\\\\\n", "\\begin{tabular}[t]{@{}l@{}}", "\\end{tabular}");
    for (int i = 0; i < cell.length(); i += line) {
      lines.add(Latex.text(cell.substring(i, Math.min(cell.length(), i + line))));
    }
    return lines.toString();
  }

  /** Every cell is quoted that needs it, and none can be taken for a formula. */
  public String csv() {
    var text = new StringBuilder();
    for (List<String> row : rows) {
      text.append(row.stream().map(Grid::csvCell).collect(Collectors.joining(","))).append('\n');
    }
    return text.toString();
  }

  private static String csvCell(String cell) {
    String safe = cell.matches("(?s)[=+\\-@\t\r].*") ? "'" + cell : cell;
    return safe.matches("[\\w .:/']*") ? safe : '"' + safe.replace("\"", "\"\"") + '"';
  }
}
