package lam.machine;

import lam.term.Term;

/**
 * Receives the marks that a machine passes without pausing. Each mark is a piece of the program's
 * output.
 */
public interface Output {
  /** Called when the machine has entered a mark, with {@code depth} closures on the stack. */
  void write(Term mark, int depth);
}
