package lam.launcher.output;

import java.util.List;
import java.util.stream.Collectors;
import lam.launcher.console.Columns;
import lam.term.Notation;
import lam.term.Printer;

/** The user's choices for one piece of output. */
public record Style(Format format, boolean ascii) {
  public Notation notation() {
    return format == Format.LATEX ? Latex.NOTATION : ascii ? Notation.ASCII : Notation.UNICODE;
  }

  /** The printer for whole terms. JSON has the backslash, which needs no font. */
  public Printer printer() {
    return ascii ? Printer.ASCII : format == Format.JSON ? Printer.BACKSLASH : Printer.UNICODE;
  }

  /** Prose that may have the paper's signs or the user's names in it. */
  public String words(String text) {
    return ascii ? Columns.ascii(text) : text;
  }

  /** What follows a term that has these names. The line still reads back as the term. */
  public String comment(List<String> names) {
    return names.isEmpty()
        ? ""
        : names.stream().map(printer()::name).collect(Collectors.joining(", ", "  -- ", ""));
  }
}
