package lam.claims;

import java.util.List;
import lam.request.Arrow;
import lam.request.Arrow.Rule;
import lam.request.Claim;
import lam.request.TestCase;
import lam.request.TestCase.Written;
import lam.request.TestResult;
import lam.term.Terms;
import org.jspecify.annotations.Nullable;

/**
 * A reduction that a sheet asks for: single steps from a given term, optionally to a given end.
 *
 * @param order the rule that each β step must also follow, if the sheet names a strategy
 */
record Task(
    Written start, @Nullable Written end, @Nullable Rule order, boolean endsNormal, boolean eta) {
  static Task of(TestCase asked, boolean eta) {
    var claim = (Claim.Reduction) asked.claim();
    Rule rule = claim.arrows().isEmpty() ? null : claim.arrows().getFirst().rule();
    Rule order =
        rule == Rule.NORMAL_STEPS
            ? Rule.NORMAL_STEP
            : rule == Rule.APPLICATIVE_STEPS ? Rule.APPLICATIVE_STEP : null;
    List<Written> terms = asked.terms();
    return new Task(
        terms.getFirst(), rule == null ? null : terms.getLast(), order, claim.endsNormal(), eta);
  }

  /** A failure if the reduction starts elsewhere or uses a forbidden arrow, or else null. */
  @Nullable TestResult refusal(Claim.Reduction answer, List<Written> terms) {
    Written first = terms.getFirst();
    if (!Terms.equal(first.term(), start.term())) {
      return TestResult.failed("the reduction starts from another term", first.place(), null)
          .showing("asked for", start.folded(), true);
    }
    for (Arrow arrow : answer.arrows()) {
      if (arrow.rule().isMany() || arrow.isBackward() || (arrow.rule() == Rule.ETA && !eta)) {
        return TestResult.failed(
            "the sheet asks for single β steps, from left to right",
            arrow.place(),
            "use =b>, =n> or =p>, with =a> and =d> between them");
      }
    }
    return null;
  }

  /**
   * The stricter arrow that a β step must also satisfy if the sheet names a strategy, or else null.
   */
  @Nullable Arrow inItsOrder(Arrow arrow) {
    boolean isBeta = arrow.rule() == Rule.BETA || SingleStep.strategyOf(arrow.rule()) != null;
    return order == null || !isBeta ? null : new Arrow(order, false, null, arrow.place());
  }

  @Nullable TestResult refusalOfEnd(Written last) {
    return end == null || Terms.equal(last.term(), end.term())
        ? null
        : TestResult.failed("the reduction does not end where it is asked to", last.place(), null)
            .showing("asked for", end.folded(), true);
  }
}
