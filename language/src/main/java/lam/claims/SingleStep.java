package lam.claims;

import java.util.List;
import lam.request.Arrow.Rule;
import lam.request.TestCase.Written;
import lam.rewriting.Redexes;
import lam.rewriting.Strategy;
import lam.term.Occurrence;
import lam.term.Term;
import lam.term.Terms;
import org.jspecify.annotations.Nullable;

/**
 * One step of a written reduction. {@code =a>} and {@code =b>} work on the terms as written, and
 * the other rules first unfold definitions.
 */
record SingleStep(Rule rule, Written from, Written to, Match match, Rewriter rewriter) {
  /** How closely the result of a rule must match the term that the user wrote. */
  enum Match {
    /** With identical names, so that the step may not rename a binder. Elsa demands this. */
    LETTERS,
    /** Up to α-equivalence. */
    BINDERS,
    /** Up to α-equivalence and unfolding, as for an arrow that also checks a normal form. */
    DEFINITIONS
  }

  SingleStep by(Rule other) {
    return new SingleStep(other, from, to, match, rewriter);
  }

  SingleStep matching(Match other) {
    return new SingleStep(rule, from, to, other, rewriter);
  }

  SingleStep reversed() {
    return new SingleStep(rule, to, from, match, rewriter);
  }

  static @Nullable Strategy strategyOf(Rule rule) {
    return switch (rule) {
      case NORMAL_STEP, NORMAL_STEPS -> Strategy.NORMAL;
      case APPLICATIVE_STEP, APPLICATIVE_STEPS -> Strategy.APPLICATIVE;
      default -> null;
    };
  }

  boolean isFolded() {
    return rule == Rule.BETA || rule == Rule.ALPHA;
  }

  /** The term that the rule works on. */
  Term source() {
    return rewriter.fitting(isFolded() ? from.folded() : from.term());
  }

  Term target() {
    return isFolded() ? to.folded() : to.term();
  }

  /** The redexes that the rule may contract. */
  List<Occurrence> redexes() {
    Strategy strategy = strategyOf(rule);
    if (strategy != null) {
      Occurrence chosen = Redexes.chosen(source(), strategy);
      return chosen == null ? List.of() : List.of(chosen);
    }
    return rule == Rule.ETA
        ? Redexes.eta(source())
        : rule == Rule.BETA ? Redexes.beta(source()) : List.of();
  }

  boolean holds() {
    return switch (rule) {
      case ALPHA -> Terms.equal(from.folded(), to.folded());
      case DEFINITIONS -> isTarget(from.term());
      default -> redex() != null;
    };
  }

  /** The redex whose step gives the written term, if there is one. */
  @Nullable Occurrence redex() {
    for (Occurrence redex : redexes()) {
      if (isTarget(rewriter.contract(source(), redex))
          && (match != Match.LETTERS || Redexes.renamed(source(), redex) == null)) {
        return redex;
      }
    }
    return null;
  }

  private boolean isTarget(Term term) {
    return switch (match) {
      case DEFINITIONS -> Terms.equal(Rewriter.unfold(term), to.term());
      case BINDERS -> Terms.equal(term, target());
      case LETTERS ->
          Terms.equal(term, target()) && Lettering.of(rewriter.fitting(term), target()).isSame();
    };
  }
}
