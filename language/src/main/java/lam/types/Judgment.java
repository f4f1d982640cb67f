package lam.types;

import java.util.List;
import lam.syntax.Term;
import lam.types.Type.Linear;

/**
 * Γ ⊢ t : A as a user wrote it, to be derived.
 *
 * @param names the variables, by de Bruijn index: those of Γ, then other free ones of the term
 */
public record Judgment(
    TypeSystem system, List<String> names, TypeContext context, Term term, Linear type) {}
