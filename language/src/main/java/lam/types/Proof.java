package lam.types;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Predicate;
import lam.term.Dag;
import lam.term.Term;

/**
 * A whole derivation, with what it takes to read it.
 *
 * @param names what the free variables of the conclusion's term are called, by de Bruijn index
 * @param isInput the colouring of its terms, for split types
 */
public record Proof(
    TypeSystem system, Derivation root, List<String> names, Predicate<Term> isInput) {
  /** Each step once, with every premise before the steps that use it. */
  public List<Derivation> steps() {
    var steps = new ArrayList<Derivation>();
    Dag.<Derivation, Boolean>fold(
        root, new IdentityHashMap<>(), Derivation::premises, (step, _) -> steps.add(step));
    return steps;
  }
}
