package lam.analysis.frozen;

import java.util.List;
import lam.term.Term;

/** The holes in a term: placeholders for the parts of an input that have not been chosen yet. */
public interface Holes {
  Holes NONE = _ -> List.of();

  /**
   * Gives the term once for each production of the hole that must be chosen before the term may
   * run. The list is empty if no hole must be chosen.
   */
  List<Term> cases(Term term);
}
