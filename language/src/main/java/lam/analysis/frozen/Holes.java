package lam.analysis.frozen;

import java.util.List;
import lam.term.Term;

/** The parts of an input that are not chosen yet. */
public interface Holes {
  Holes NONE = _ -> List.of();

  /**
   * If a hole of the term must be chosen before the term runs: the term with each production in
   * that hole's place. Otherwise nothing.
   */
  List<Term> cases(Term term);
}
