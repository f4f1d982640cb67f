package lam.read;

import lam.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * A hash-consing table that finds an abstraction or application by the identity of its children. It
 * uses open addressing, since a HashMap would add two objects for each of millions of terms.
 */
final class SharedTerms {
  private @Nullable Term[] terms = new Term[1 << 10];
  private int[] hashes = new int[terms.length];
  private int count;

  /**
   * The stored application of {@code function} to {@code last}, or if {@code function} is null, the
   * stored abstraction over {@code last}.
   */
  @Nullable Term find(@Nullable Term function, Term last) {
    int hash = hash(function, last);
    for (int i = hash & (terms.length - 1); terms[i] != null; i = (i + 1) & (terms.length - 1)) {
      if (hashes[i] == hash && has(terms[i], function, last)) {
        return terms[i];
      }
    }
    return null;
  }

  /** Adds a term for which {@link #find} has returned null. */
  void add(@Nullable Term function, Term last, Term term) {
    if (++count > terms.length / 2) {
      @Nullable Term[] oldTerms = terms;
      int[] oldHashes = hashes;
      terms = new Term[2 * oldTerms.length];
      hashes = new int[terms.length];
      for (int i = 0; i < oldTerms.length; i++) {
        if (oldTerms[i] != null) {
          put(oldHashes[i], oldTerms[i]);
        }
      }
    }
    put(hash(function, last), term);
  }

  private void put(int hash, @Nullable Term term) {
    int i = hash & (terms.length - 1);
    while (terms[i] != null) {
      i = (i + 1) & (terms.length - 1);
    }
    terms[i] = term;
    hashes[i] = hash;
  }

  private static int hash(@Nullable Term function, Term last) {
    return 31 * System.identityHashCode(last) + System.identityHashCode(function);
  }

  private static boolean has(@Nullable Term term, @Nullable Term function, Term last) {
    return term instanceof Term.App app
        ? app.function() == function && app.argument() == last
        : function == null && term instanceof Term.Lam lam && lam.body() == last;
  }
}
