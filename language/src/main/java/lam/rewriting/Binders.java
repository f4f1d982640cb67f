package lam.rewriting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import lam.term.FreeIndices;
import lam.term.Term;
import lam.term.Terms;
import org.jspecify.annotations.Nullable;

/** Renames a term's binders, so that it can be written out literally without capture. */
public final class Binders extends Rebuilder {
  private final UnaryOperator<String> spelling;
  private final List<String> scope = new ArrayList<>();

  private Binders(UnaryOperator<String> spelling) {
    this.spelling = spelling;
  }

  /**
   * Applies {@code spelling} to each binder's name, and adds primes where the result would capture.
   */
  public static Term respell(Term term, UnaryOperator<String> spelling) {
    return new Binders(spelling).rebuild(term);
  }

  @Override
  @Nullable Term enter(Term term, int binders) {
    if (term instanceof Term.Lam lam) {
      String name = spelling.apply(lam.name());
      while (captures(lam, name)) {
        name = spelling.apply(name + "'");
      }
      scope.add(name);
    }
    return term.cappedSize() == 1 ? term : null;
  }

  private boolean captures(Term.Lam lam, String name) {
    int hidden = scope.reversed().indexOf(name);
    return hidden >= 0
        ? Arrays.binarySearch(FreeIndices.of(lam), hidden) >= 0
        : lam.hasFreeName() && Terms.freeNames(lam).contains(name);
  }

  @Override
  Term abstraction(Term.Lam lam, Term body, int binders) {
    return new Term.Lam(scope.removeLast(), body, null);
  }
}
