package lam.request;

import java.util.List;
import lam.term.Term;
import lam.types.Proof;
import lam.types.Type;
import lam.types.TypeContext;
import lam.types.TypeSystem;
import org.jspecify.annotations.Nullable;

/**
 * Γ ⊢ t : A as a user wrote it, to be derived.
 *
 * @param names the variables, by de Bruijn index: those of Γ, then other free ones of the term
 * @param type a linear type, or a multiset as T-many and T-none give an argument
 */
public record Judgment(
    TypeSystem system, List<String> names, TypeContext context, Term term, Type type) {

  /**
   * How a search of at most so many steps ended. With neither a proof nor a refutation, they ran
   * out.
   *
   * @param refutation why there is no derivation
   */
  public record Verdict(@Nullable Proof proof, @Nullable String refutation, int steps) {}
}
