package lam.rewriting;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import lam.term.Occurrence;
import lam.term.Term;
import org.jspecify.annotations.Nullable;

/** Finds and contracts any redex of a term, for callers that follow no single strategy. */
public final class Redexes {
  private Redexes() {}

  /** The β-redexes, the leftmost outermost first. The term's positions fit an {@code int}. */
  public static List<Occurrence> beta(Term term) {
    return find(
        term, Term::hasRedex, it -> it instanceof Term.App a && a.function() instanceof Term.Lam);
  }

  /** The η-redexes, in the same order. */
  public static List<Occurrence> eta(Term term) {
    return find(term, _ -> true, it -> it instanceof Term.Lam lam && Eta.isRedex(lam));
  }

  /** The redex that a strategy contracts next, or null. */
  public static @Nullable Occurrence chosen(Term term, Strategy strategy) {
    return strategy.redex(term);
  }

  private static List<Occurrence> find(
      Term term, Predicate<Term> mayHaveOne, Predicate<Term> isOne) {
    var found = new ArrayList<Occurrence>();
    var todo = new ArrayDeque<>(List.of(Occurrence.whole(term)));
    while (!todo.isEmpty()) {
      Occurrence at = todo.pop();
      if (!mayHaveOne.test(at.term())) {
        continue;
      } else if (isOne.test(at.term())) {
        found.add(at);
      }
      if (at.term() instanceof Term.Lam) {
        todo.push(at.body());
      } else if (at.term() instanceof Term.App) {
        todo.push(at.argument());
        todo.push(at.function());
      }
    }
    return found;
  }

  /**
   * The whole term after contracting a redex. No binder is renamed, so the names may show a capture
   * that the indices do not have.
   */
  public static Term contract(Occurrence redex) {
    return redex.replace(
        redex.term() instanceof Term.App call
            ? Substitution.contract((Term.Lam) call.function(), call.argument())
            : Eta.contract((Term.Lam) redex.term()));
  }

  /** The whole term after the α-conversion that a step needs, or null if it needs none. */
  public static @Nullable Term renamed(Term whole, Occurrence redex) {
    Term call = redex.term() instanceof Term.App ? Alpha.rename(whole, redex) : redex.term();
    return call == redex.term() ? null : redex.replace(call);
  }

  /** The size of the whole term after the step. For an η step it is an upper bound. */
  public static long sizeAfter(Term whole, Occurrence redex) {
    return redex.term() instanceof Term.App call
        ? whole.cappedSize()
            - call.cappedSize()
            + Substitution.sizeOfContractum((Term.Lam) call.function(), call.argument())
        : whole.cappedSize();
  }
}
