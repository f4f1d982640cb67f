package lam.read;

import java.util.List;
import lam.term.Diagnostic.Remark;
import lam.term.Fault;
import lam.term.Term;

/**
 * The by-products of reading a text and its imports.
 *
 * @param faults the syntax errors and failed imports, in text order
 * @param unknown the occurrences of names that are neither bound nor defined
 * @param remarks the notes and warnings
 * @param uses the occurrences of defined names
 */
public record Findings(
    List<Fault> faults, List<Term.Free> unknown, List<Remark> remarks, List<Use> uses) {
  static final Findings NONE = new Findings(List.of(), List.of(), List.of(), List.of());
}
