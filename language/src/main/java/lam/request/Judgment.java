package lam.request;

import java.util.List;
import lam.term.Term;
import lam.types.Proof;
import lam.types.Type;
import lam.types.TypeContext;
import lam.types.TypeSystem;

/**
 * Γ ⊢ t : A as a user wrote it, to be derived.
 *
 * @param names the variables, by de Bruijn index: those of Γ, then other free ones of the term
 * @param type a linear type, or a multiset as T-many and T-none give an argument
 */
public record Judgment(
    TypeSystem system, List<String> names, TypeContext context, Term term, Type type) {

  /** How the search for a derivation ended. */
  public sealed interface Outcome {}

  /** The judgment holds. */
  public record Derived(Proof proof) implements Outcome {}

  /** The judgment has no derivation. The reason comes from the attempt that got furthest. */
  public record Underivable(String reason) implements Outcome {}

  /** The search reached its limit of {@code steps} without an answer. */
  public record Undecided(long steps) implements Outcome {}
}
