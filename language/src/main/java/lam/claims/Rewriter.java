package lam.claims;

import java.math.BigInteger;
import java.util.IdentityHashMap;
import java.util.List;
import lam.request.Steps;
import lam.rewriting.Redexes;
import lam.term.Dag;
import lam.term.Fault;
import lam.term.Occurrence;
import lam.term.Remedy;
import lam.term.Span;
import lam.term.Term;
import lam.term.Terms;

/**
 * Contracts redexes by substitution, and charges the work against a test's limit on transitions.
 */
final class Rewriter {
  /**
   * The fixed charge for a step, in transitions. Substitution is far slower than a transition, and
   * the charges make one limit allow a similar time for both.
   */
  private static final long PER_STEP = 100;

  /** A step also copies its term, and is charged one transition for this many constructors. */
  static final long CONSTRUCTORS_PER_TRANSITION = 4;

  private final TestRuns runs;
  private final BigInteger limit;
  private final Span place;
  private long left;

  Rewriter(TestRuns runs, BigInteger limit, Span place) {
    this.runs = runs;
    this.limit = limit;
    this.place = place;
    left = limit.min(BigInteger.valueOf(Long.MAX_VALUE)).longValueExact();
  }

  /** Refuses a term that is too large to be rewritten. */
  Term fitting(Term term) {
    requireFit(term.cappedSize());
    return term;
  }

  private void requireFit(long size) {
    if (size > Steps.MAX_SIZE) {
      throw new Fault(
          Fault.Kind.LIMIT,
          "a term of this step has more than the limit of " + Steps.MAX_SIZE + " constructors",
          place,
          "=~> and == share what steps would copy");
    }
  }

  /** The whole term after a step. */
  Term contract(Term whole, Occurrence redex) {
    long size = Redexes.sizeAfter(whole, redex);
    requireFit(size);
    charge(PER_STEP + Math.max(size, whole.cappedSize()) / CONSTRUCTORS_PER_TRANSITION);
    return Redexes.contract(redex);
  }

  void charge(long transitions) {
    runs.host().check();
    left -= transitions;
    if (left < 0) {
      throw new Fault(
              Fault.Kind.LIMIT,
              "this step was not settled within the limit of " + limit + " transitions",
              place,
              "write some of the terms between")
          .offering(Remedy.MORE_STEPS);
    }
  }

  /** Replaces the names in a written term by their definitions. */
  static Term unfold(Term folded) {
    return Dag.<Term, Term>fold(
        folded,
        new IdentityHashMap<>(),
        term -> term.hasFreeName() ? Terms.children(term) : List.of(),
        (term, parts) ->
            switch (term) {
              case Term.Free name when name.origin() instanceof Term definition -> definition;
              case Term.Lam lam when !parts.isEmpty() ->
                  new Term.Lam(lam.name(), parts.getFirst(), null);
              case Term.App _ when !parts.isEmpty() ->
                  new Term.App(parts.getFirst(), parts.getLast(), null);
              default -> term;
            });
  }
}
