package lam.read;

import java.util.List;
import lam.term.Diagnostic.Remark;
import lam.term.Fault;
import lam.term.Term;

/**
 * What there is to say about a text and its imports.
 *
 * @param faults one for each item that does not read, in order
 * @param unknown the uses of names that have no meaning
 * @param uses those of the names that have a definition
 */
public record Findings(
    List<Fault> faults, List<Term.Free> unknown, List<Remark> remarks, List<Use> uses) {
  static final Findings NONE = new Findings(List.of(), List.of(), List.of(), List.of());
}
