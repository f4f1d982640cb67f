package lam.claims;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import lam.claims.SingleStep.Match;
import lam.request.Arrow;
import lam.request.Arrow.Form;
import lam.request.Arrow.Rule;
import lam.request.Claim;
import lam.request.Steps;
import lam.request.TestCase;
import lam.request.TestCase.Written;
import lam.request.TestResult;
import lam.request.TestResult.Status;
import lam.rewriting.Redexes;
import lam.rewriting.Strategy;
import lam.term.Fault;
import lam.term.Occurrence;
import lam.term.Span;
import lam.term.Term;
import lam.term.Terms;
import org.jspecify.annotations.Nullable;

/**
 * Checks a written reduction, arrow by arrow. A wrong step fails it even after an undecided step.
 */
record Reductions(TestRuns runs) {
  TestResult check(Claim.Reduction claim, TestCase test) {
    List<Written> terms = test.terms();
    Task task = test.task() == null ? null : Task.of(test.task(), runs.given().eta());
    TestResult refusal = task == null ? null : task.refusal(claim, terms);
    if (refusal != null) {
      return refusal;
    }
    TestResult open = TestResult.PASSED;
    for (int i = 0; i < claim.arrows().size(); i++) {
      Arrow arrow = claim.arrows().get(i);
      TestResult result = step(arrow, terms.get(i), terms.get(i + 1), claim.keepsNames());
      Arrow stricter = task == null ? null : task.inItsOrder(arrow);
      if (result.isPassed() && stricter != null) {
        TestResult inOrder = step(stricter, terms.get(i), terms.get(i + 1), false);
        result = inOrder.isPassed() ? result : inOrder;
      }
      if (result.status() == Status.FAILED) {
        return result;
      }
      // An undecided step outweighs a warning, and the first of each kind is kept.
      boolean outweighs = open.reason() == null || (open.isPassed() && !result.isPassed());
      open = outweighs ? result : open;
    }
    Written last = terms.getLast();
    if ((claim.endsNormal() || (task != null && task.endsNormal())) && last.term().hasRedex()) {
      String hint = task == null ? "go on, or write conf for eval if it may stop here" : null;
      TestResult unfinished =
          reducible("the last term can be further reduced", last, Form.STRONG, hint);
      return claim.keepsNames()
          ? new ElsaComparison(runs, last.place()).annotateUnfinished(unfinished, last.term())
          : unfinished;
    }
    refusal = task == null ? null : task.refusalOfEnd(last);
    return refusal != null ? refusal : open;
  }

  private TestResult step(Arrow arrow, Written left, Written right, boolean keepsNames) {
    Span place = arrow.place().file().span(arrow.place().start(), right.place().end());
    Written from = arrow.isBackward() ? right : left;
    Written to = arrow.isBackward() ? left : right;
    TestResult result = step(arrow, from, to, keepsNames, place);
    return keepsNames ? new ElsaComparison(runs, place).annotate(result, arrow, from, to) : result;
  }

  private TestResult step(Arrow arrow, Written from, Written to, boolean keepsNames, Span place) {
    Form form = arrow.rule() == Rule.NORMALIZES ? Form.STRONG : arrow.form();
    if (form != null && !isIn(form, to.term())) {
      String kind = form == Form.STRONG ? "" : form == Form.WEAK ? "weak " : "head ";
      return reducible("invalid step: this is not a " + kind + "normal form", to, form, null);
    }
    try {
      if (arrow.rule().isMany()) {
        return steps(arrow.rule(), from, to, place);
      }
      Match match = form != null ? Match.DEFINITIONS : keepsNames ? Match.LETTERS : Match.BINDERS;
      var rewriter = new Rewriter(runs, runs.limit(), place);
      if (new SingleStep(arrow.rule(), from, to, match, rewriter).holds()) {
        return TestResult.PASSED;
      }
      var brief = new Rewriter(runs, runs.shortLimit(), place);
      return new Mistakes(new SingleStep(arrow.rule(), from, to, match, brief), place).explain();
    } catch (Fault limit) {
      return TestResult.of(Status.UNDECIDED, limit.diagnostic());
    }
  }

  private TestResult steps(Rule rule, Written from, Written to, Span place) {
    var equalities = new Equalities(runs.withoutEta());
    String unequal = "invalid reduction: the terms are not equal";
    Strategy strategy = SingleStep.strategyOf(rule);
    // By the normalization theorem, a term reduces to a normal form exactly if it equals it, and
    // normal order gets there. So the machine's much faster equality test decides this case.
    if (!to.term().hasRedex() && strategy != Strategy.APPLICATIVE) {
      return equalities.require(from, to, unequal, place, TestResult.Status.FAILED);
    }
    TestResult refuted = equalities.refute(from, to, unequal, place);
    if (refuted != null) {
      return refuted;
    }
    var search = new Reachability(new Rewriter(runs, runs.limit(), place));
    if (strategy == null
        ? search.leads(from.term(), to.term())
        : search.leads(from.term(), to.term(), strategy)) {
      return TestResult.PASSED;
    }
    String why =
        strategy == null
            ? "no β steps lead to this term"
            : (strategy == Strategy.NORMAL ? "normal" : "applicative")
                + " order never comes to this term";
    return TestResult.failed("invalid reduction: " + why, place, null);
  }

  private static boolean isIn(Form form, Term term) {
    return switch (form) {
      case STRONG -> !term.hasRedex();
      case WEAK -> !hasWeakRedex(term);
      case HEAD -> !hasHeadRedex(term);
    };
  }

  private static boolean hasWeakRedex(Term whole) {
    Set<Term> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    var todo = new ArrayDeque<>(List.of(whole));
    while (!todo.isEmpty()) {
      if (todo.pop() instanceof Term.App app && app.hasRedex() && seen.add(app)) {
        if (app.function() instanceof Term.Lam) {
          return true;
        }
        todo.addAll(Terms.children(app));
      }
    }
    return false;
  }

  private static boolean hasHeadRedex(Term whole) {
    Term term = whole;
    while (term instanceof Term.Lam lam) {
      term = lam.body();
    }
    while (term instanceof Term.App app) {
      term = app.function();
    }
    return term instanceof Term.Lam;
  }

  /**
   * A failure for a term that is not in the required normal form, showing a redex that it still
   * has.
   */
  private static TestResult reducible(
      String message, Written written, Form form, @Nullable String hint) {
    TestResult result = TestResult.failed(message, written.place(), hint);
    Term term = written.term();
    if (term.cappedSize() > Steps.MAX_SIZE) {
      return result;
    }
    Occurrence redex =
        form == Form.WEAK
            ? Redexes.beta(term).stream()
                .filter(it -> it.binders().isEmpty())
                .findFirst()
                .orElse(null)
            : Redexes.chosen(term, Strategy.NORMAL);
    return redex == null ? result : result.showing("a redex", Mistakes.alone(redex), false);
  }
}
