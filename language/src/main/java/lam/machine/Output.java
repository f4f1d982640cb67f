package lam.machine;

import lam.term.Term;

/** Hears of the marked abstractions that a machine goes through without a pause. */
public interface Output {
  /** The machine has entered this mark with so many closures on the stack. */
  void write(Term mark, int depth);
}
