package lam.view.trace;

import java.util.Map;
import lam.term.Term;
import lam.view.names.Vocabulary;
import org.jspecify.annotations.Nullable;

/** Puts the names of definitions back into a term, so that users can follow their program. */
final class Abbreviations {
  /** A definition of at most this many constructors, such as I or K, is clearer written out. */
  private static final int SHORT = 6;

  private final @Nullable Vocabulary vocabulary;
  private int left;

  Abbreviations(Map<String, Term> definitions) {
    vocabulary = definitions.isEmpty() ? null : Vocabulary.of(definitions);
  }

  /** The term with names in its first {@code budget} constructors, which bounds the recursion. */
  Term in(Term term, int budget) {
    left = budget;
    return vocabulary == null ? term : shorten(term);
  }

  /** Like {@link #in}, except that a term which is itself a definition is shown by its body. */
  Term inside(Term term, int budget) {
    left = budget;
    return vocabulary == null ? term : shortenParts(term);
  }

  private Term shorten(Term term) {
    Term name = vocabulary == null || term.cappedSize() <= SHORT ? null : vocabulary.written(term);
    return shortenParts(name != null ? name : term);
  }

  private Term shortenParts(Term term) {
    if (left-- <= 0) {
      return term;
    }
    return switch (term) {
      case Term.Lam lam -> new Term.Lam(lam.name(), shorten(lam.body()), null);
      case Term.App app -> new Term.App(shorten(app.function()), shorten(app.argument()), null);
      default -> term;
    };
  }
}
