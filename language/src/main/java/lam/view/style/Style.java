package lam.view.style;

import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import lam.term.Notation;
import lam.term.Printer;

/**
 * The user's choices for one piece of output.
 *
 * @param cells how many columns a character takes where the output is shown
 */
public record Style(Format format, boolean ascii, IntUnaryOperator cells) {
  /** For output in which each character takes one column. */
  public Style(Format format, boolean ascii) {
    this(format, ascii, _ -> 1);
  }

  public Notation notation() {
    return format == Format.LATEX ? Latex.NOTATION : ascii ? Notation.ASCII : Notation.UNICODE;
  }

  /** The printer for whole terms. JSON has the backslash, which needs no font. */
  public Printer printer() {
    return ascii ? Printer.ASCII : format == Format.JSON ? Printer.BACKSLASH : Printer.UNICODE;
  }

  /**
   * Spells prose, which may contain the paper's signs or the user's names, in ASCII if that is
   * asked for.
   */
  public String words(String text) {
    return ascii ? Prose.ascii(text) : text;
  }

  /** A comment that lists a term's names. A line that ends with it still reads back as the term. */
  public String comment(List<String> names) {
    return names.isEmpty()
        ? ""
        : names.stream().map(printer()::name).collect(Collectors.joining(", ", "  -- ", ""));
  }

  public int width(String text) {
    return text.codePoints().map(cells).sum();
  }

  public String padRight(String text, int width) {
    return text + " ".repeat(Math.max(0, width - width(text)));
  }

  public String padLeft(String text, int width) {
    return " ".repeat(Math.max(0, width - width(text))) + text;
  }
}
