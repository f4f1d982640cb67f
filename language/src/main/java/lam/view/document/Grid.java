package lam.view.document;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import lam.view.style.Style;

/**
 * A table. A cell is a {@link Part.Formula}, a {@link Percent}, or any other object, which is shown
 * as plain text.
 */
public final class Grid implements Part {
  /** A longer cell, such as a number of 486 digits, does not widen its column in a terminal. */
  private static final int WIDEST_CELL = 40;

  /** A share of a whole. CSV has it without the sign, so that a spreadsheet reads a number. */
  public record Percent(BigInteger part, BigInteger whole) {
    String number() {
      return new BigDecimal(part)
          .movePointRight(2)
          .divide(new BigDecimal(whole), 1, RoundingMode.HALF_UP)
          .toPlainString();
    }

    @Override
    public String toString() {
      return number() + "%";
    }
  }

  final String alignment;
  final List<List<?>> cells = new ArrayList<>();

  /**
   * {@code alignment} has an l or an r for each column. A table that is only for CSV needs none.
   */
  public Grid(String alignment) {
    this.alignment = alignment;
  }

  /** Adds a row. A collection among the {@code values} gives one cell for each of its elements. */
  public Grid row(Object... values) {
    var row = new ArrayList<Object>();
    for (Object value : values) {
      row.addAll(value instanceof Collection<?> several ? several : List.of(value));
    }
    cells.add(row);
    return this;
  }

  /** The cells as plain text, for a web page that lays the table out itself. */
  public List<List<String>> rows() {
    return cells.stream().map(row -> row.stream().map(Object::toString).toList()).toList();
  }

  public boolean isEmpty() {
    return cells.isEmpty();
  }

  /** The table in aligned columns, for a terminal. */
  public String text(Style style) {
    List<List<String>> shown =
        rows().stream().map(row -> row.stream().map(style::words).toList()).toList();
    int[] widths = new int[alignment.length()];
    for (List<String> row : shown) {
      for (int i = 0; i < row.size(); i++) {
        int width = style.width(row.get(i));
        widths[i] = width > WIDEST_CELL ? widths[i] : Math.max(widths[i], width);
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

  public String csv() {
    var text = new StringBuilder();
    for (List<?> row : cells) {
      text.append(row.stream().map(Grid::csvCell).collect(Collectors.joining(","))).append('\n');
    }
    return text.toString();
  }

  /**
   * Quotes a cell if it needs that. An apostrophe keeps a spreadsheet from running it as a formula.
   */
  private static String csvCell(Object cell) {
    String text = cell instanceof Percent percent ? percent.number() : cell.toString();
    String safe = text.matches("(?s)[=+\\-@\t\r].*") ? "'" + text : text;
    return safe.matches("[\\w .:/']*") ? safe : '"' + safe.replace("\"", "\"\"") + '"';
  }
}
