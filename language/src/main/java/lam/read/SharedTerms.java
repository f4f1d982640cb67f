package lam.read;

import java.util.ArrayList;
import java.util.List;
import lam.term.HashIndex;
import lam.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * A hash-consing table that finds an abstraction or application by the identity of its children.
 */
final class SharedTerms {
  private final HashIndex index = new HashIndex();
  private final List<Term> terms = new ArrayList<>();

  /**
   * The stored application of {@code function} to {@code last}, or if {@code function} is null, the
   * stored abstraction over {@code last}.
   */
  @Nullable Term find(@Nullable Term function, Term last) {
    int hash = hash(function, last);
    for (int slot = index.first(hash); slot >= 0; slot = index.next(slot, hash)) {
      Term term = terms.get(index.number(slot));
      if (has(term, function, last)) {
        return term;
      }
    }
    return null;
  }

  /** Adds a term for which {@link #find} has returned null. */
  void add(@Nullable Term function, Term last, Term term) {
    terms.add(term);
    index.add(hash(function, last));
  }

  private static int hash(@Nullable Term function, Term last) {
    return 31 * System.identityHashCode(last) + System.identityHashCode(function);
  }

  private static boolean has(Term term, @Nullable Term function, Term last) {
    return term instanceof Term.App app
        ? app.function() == function && app.argument() == last
        : function == null && term instanceof Term.Lam lam && lam.body() == last;
  }
}
