package lam.view.steps;

import lam.request.Steps;
import lam.term.Printer;

/** Writes the lines of a reduction for people. */
interface Layout {
  /** How a line follows from the one before. */
  enum Relation {
    FIRST("", "", ""),
    BETA("→β", "->", "\\to_\\beta"),
    ETA("→η", "->eta", "\\to_\\eta"),
    /** A definition is written out. */
    DEFINITION("=", "=", "="),
    ALPHA("=α", "=alpha", "=_\\alpha");

    final String unicode;
    final String ascii;
    final String latex;

    Relation(String unicode, String ascii, String latex) {
      this.unicode = unicode;
      this.ascii = ascii;
      this.latex = latex;
    }

    boolean isStep() {
      return this != DEFINITION && this != ALPHA;
    }
  }

  Printer printer();

  /** Writes one form of the step's term. The marked part is the redex, if the step has one. */
  void line(Steps.Step step, Relation relation, Printer.Marked text);

  void end(Steps.End end);
}
