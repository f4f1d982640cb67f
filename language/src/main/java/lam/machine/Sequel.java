package lam.machine;

import lam.term.Term;

/**
 * Restarts a machine wherever it stops: at a free name, or at an abstraction with an empty stack. A
 * normal form has a stop for each of its variables and binders, so the engine calls this between
 * two laps, and saves the way out to the driver and back.
 */
public interface Sequel {
  /**
   * Handles a stop at this term, and tells whether the machine can run on. After a false answer the
   * same stop may be reported again, and must then get the same answer and change nothing.
   */
  boolean goOn(Term stop);
}
