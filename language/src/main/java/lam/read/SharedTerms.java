package lam.read;

import lam.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * Abstractions and applications, found by their very parts. A map would need two more objects for
 * each of a million terms, and the collector would have to copy them all.
 */
final class SharedTerms {
  private @Nullable Term[] terms = new Term[1 << 10];
  private int[] hashes = new int[terms.length];
  private int count;

  /** The application of {@code function} to {@code last}, or without one the abstraction. */
  @Nullable Term find(@Nullable Term function, Term last) {
    int hash = hash(function, last);
    for (int i = hash & (terms.length - 1); terms[i] != null; i = (i + 1) & (terms.length - 1)) {
      if (hashes[i] == hash && has(terms[i], function, last)) {
        return terms[i];
      }
    }
    return null;
  }

  /** Adds the term of these parts, which was not found. */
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
