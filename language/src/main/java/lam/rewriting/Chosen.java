package lam.rewriting;

import lam.term.Occurrence;
import lam.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * A β step that a reader has chosen, and no strategy.
 *
 * @param renamed the redex once the binders are renamed that would capture, if there are any
 */
public record Chosen(Occurrence redex, @Nullable Term renamed, Term result) {
  /** Null if there is no β-redex at the position, or its contractum is larger than the limit. */
  public static @Nullable Chosen at(Term term, int position, long limit) {
    Occurrence at = position < term.cappedSize() ? Occurrence.at(term, position) : null;
    if (at == null
        || !(at.term() instanceof Term.App app && app.function() instanceof Term.Lam function)
        || Substitution.sizeOfContractum(function, app.argument()) > limit) {
      return null;
    }
    Term.App call = Alpha.rename(term, at);
    Term result = at.replace(Substitution.contract((Term.Lam) call.function(), call.argument()));
    return new Chosen(at, call == app ? null : call, result);
  }
}
