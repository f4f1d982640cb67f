package lam.rewriting;

import java.util.ArrayDeque;
import lam.term.Occurrence;
import lam.term.Term;
import org.jspecify.annotations.Nullable;

/** Which β-redex is contracted next. Each looks in a function before it looks in the argument. */
public enum Strategy {
  /** The leftmost outermost redex. */
  NORMAL,
  /** The leftmost innermost redex. */
  APPLICATIVE,
  /** The head redex, also under abstractions. */
  HEAD,
  /** The head redex, never under an abstraction. */
  NAME,
  /** As applicative, but never under an abstraction, and only if the argument is a value. */
  VALUE;

  private boolean isInnermost() {
    return this == APPLICATIVE || this == VALUE;
  }

  private boolean entersAbstractions() {
    return this != NAME && this != VALUE;
  }

  private boolean entersArguments() {
    return this != HEAD && this != NAME;
  }

  private boolean contracts(Term.App app) {
    return app.function() instanceof Term.Lam
        && !(this == VALUE && app.argument() instanceof Term.App);
  }

  /** The redex, or null if the strategy is done with the term. */
  @Nullable Occurrence redex(Term term) {
    record Visit(Occurrence at, boolean hasSearchedParts) {}

    var todo = new ArrayDeque<Visit>();
    todo.push(new Visit(Occurrence.whole(term), false));
    while (!todo.isEmpty()) {
      Visit visit = todo.pop();
      Occurrence at = visit.at;
      if (!at.term().hasRedex()) {
        continue;
      }
      if (at.term() instanceof Term.App app) {
        if (contracts(app)) {
          if (visit.hasSearchedParts || !isInnermost()) {
            return at;
          }
          todo.push(new Visit(at, true));
        }
        if (entersArguments() && app.argument().hasRedex()) {
          todo.push(new Visit(at.argument(), false));
        }
        todo.push(new Visit(at.function(), false));
      } else if (entersAbstractions()) {
        todo.push(new Visit(at.body(), false));
      }
    }
    return null;
  }
}
