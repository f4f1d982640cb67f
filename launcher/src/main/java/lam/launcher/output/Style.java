package lam.launcher.output;

import lam.launcher.console.Columns;
import lam.request.Report;
import lam.term.Notation;
import lam.term.Printer;
import lam.term.Term;
import org.jspecify.annotations.Nullable;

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

  /** A term in full, or null if it has more constructors than a result is written with. */
  public @Nullable String whole(@Nullable Term term) {
    return term == null || term.cappedSize() > Report.MAX_RESULT_SIZE
        ? null
        : printer().print(term);
  }
}
