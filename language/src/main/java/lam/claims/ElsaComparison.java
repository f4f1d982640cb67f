package lam.claims;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import lam.request.Arrow;
import lam.request.Arrow.Rule;
import lam.request.TestCase.Written;
import lam.request.TestResult;
import lam.request.TestResult.Status;
import lam.rewriting.Binders;
import lam.rewriting.Redexes;
import lam.rewriting.Strategy;
import lam.term.Diagnostic;
import lam.term.Fault;
import lam.term.Occurrence;
import lam.term.Printer;
import lam.term.Span;
import lam.term.Term;
import lam.term.Terms;
import org.jspecify.annotations.Nullable;

/**
 * Adds a warning to a step of a {@code .lc} file on which Elsa's verdict differs from lam's, since
 * a course may grade with Elsa.
 *
 * <p>The difference has one cause. Elsa never renames a binder during a step: it treats a redex
 * whose contraction would capture a variable as no redex. This class calls such a redex
 * <em>blocked</em>, and replays the step with only the others.
 */
final class ElsaComparison {
  /**
   * The replay treats terms as trees, so larger terms are not compared. Homework is far smaller.
   */
  private static final int MAX_SIZE = 20_000;

  /** How many steps of normal order are tried before Elsa's much slower breadth-first search. */
  private static final int SHORTCUT_STEPS = 1000;

  private static final String ADVICE =
      "stop before that step, rename the binder with =a>, and go on";

  private final Rewriter rewriter;
  private final Span place;
  private boolean metBlockedRedex;

  ElsaComparison(TestRuns runs, Span place) {
    this.place = place;
    rewriter = new Rewriter(runs, runs.shortLimit(), place);
  }

  /** Returns lam's result for a step, with a warning if Elsa's differs. */
  TestResult annotate(TestResult result, Arrow arrow, Written from, Written to) {
    // For the other rules, and for a plain =b>, lam's own check already is Elsa's.
    boolean isReplayed =
        SingleStep.strategyOf(arrow.rule()) != null
            || arrow.rule() == Rule.STEPS
            || (arrow.rule() == Rule.BETA && arrow.form() != null);
    boolean followsStrategy = arrow.form() == null && SingleStep.strategyOf(arrow.rule()) != null;
    if (!isReplayed || from.term().cappedSize() > MAX_SIZE) {
      return result;
    }
    try {
      if (result.isPassed() && !accepts(arrow, from, to)) {
        return warning("Elsa rejects this step, because it needs a renaming");
      } else if (result.status() == Status.FAILED && followsStrategy && accepts(arrow, from, to)) {
        return acceptedByElsa(result);
      }
    } catch (Fault _) {
      // The replay reached its limit, and Elsa's own search would be at least as long.
      if (result.isPassed() && metBlockedRedex) {
        return warning("Elsa may reject this step or never finish, because it needs a renaming");
      }
    }
    return result;
  }

  /** Returns the failure for a last term that has a redex, with a warning if all are blocked. */
  TestResult annotateUnfinished(TestResult failure, Term last) {
    return last.cappedSize() <= MAX_SIZE && unblocked(last).isEmpty()
        ? acceptedByElsa(failure)
        : failure;
  }

  private TestResult warning(String message) {
    return TestResult.of(Status.PASSED, new Diagnostic(message, place, ADVICE));
  }

  private static TestResult acceptedByElsa(TestResult failure) {
    Diagnostic why = Objects.requireNonNull(failure.reason());
    String message =
        why.message() + " (Elsa accepts it, as it skips a redex that needs a renaming)";
    return new TestResult(
        failure.status(), why.saying(message), failure.exhibits(), failure.difference());
  }

  private boolean accepts(Arrow arrow, Written from, Written to) {
    Strategy strategy = SingleStep.strategyOf(arrow.rule());
    if (arrow.rule().isMany()) {
      // Before a search, and only then, Elsa gives all binders different names.
      int[] count = {0};
      Term start = Binders.respell(from.term(), _ -> "$" + count[0]++);
      return strategy != null
          ? leads(start, to.term(), strategy, Long.MAX_VALUE)
          : leads(start, to.term(), Strategy.NORMAL, SHORTCUT_STEPS) || searches(start, to.term());
    } else if (strategy == null) {
      return unblocked(from.folded()).stream()
          .anyMatch(
              it -> Terms.equal(Rewriter.unfold(rewriter.contract(from.folded(), it)), to.term()));
    }
    Term next = next(from.term(), strategy);
    return next != null
        && Terms.equal(next, to.term())
        && (arrow.form() != null || Lettering.of(next, to.term()).isSame());
  }

  private boolean leads(Term from, Term to, Strategy strategy, long mostSteps) {
    Term term = from;
    for (long steps = 0; term != null && steps < mostSteps; steps++) {
      if (Terms.equal(term, to)) {
        return true;
      }
      term = next(term, strategy);
    }
    return false;
  }

  /** Elsa's search for {@code =*>}. Terms that differ only in names count as different there. */
  private boolean searches(Term from, Term to) {
    Set<String> seen = new HashSet<>();
    var queue = new ArrayDeque<>(List.of(from));
    while (!queue.isEmpty()) {
      Term term = queue.remove();
      if (Terms.equal(term, to)) {
        return true;
      } else if (seen.add(Printer.UNICODE.print(term))) {
        unblocked(term).forEach(redex -> queue.add(rewriter.contract(term, redex)));
      }
    }
    return false;
  }

  /** The term after Elsa's step of normal or applicative order, or null if it finds none. */
  private @Nullable Term next(Term term, Strategy strategy) {
    List<Occurrence> redexes = Redexes.beta(term);
    if (strategy == Strategy.APPLICATIVE) {
      // The leftmost innermost redex is the one that ends first, and of two such the inner one.
      redexes =
          redexes.reversed().stream()
              .sorted(Comparator.comparingLong(ElsaComparison::end))
              .toList();
    }
    long skippedUntil = 0;
    for (Occurrence redex : redexes) {
      if (redex.position() >= skippedUntil && !isBlocked(term, redex)) {
        return rewriter.contract(term, redex);
      } else if (strategy == Strategy.NORMAL) {
        // Elsa's normal order does not look inside a blocked redex.
        skippedUntil = Math.max(skippedUntil, end(redex));
      }
    }
    return null;
  }

  private static long end(Occurrence redex) {
    return redex.position() + redex.term().cappedSize();
  }

  private List<Occurrence> unblocked(Term term) {
    return Redexes.beta(term).stream().filter(redex -> !isBlocked(term, redex)).toList();
  }

  private boolean isBlocked(Term term, Occurrence redex) {
    boolean isBlocked = Redexes.renamed(term, redex) != null;
    metBlockedRedex |= isBlocked;
    return isBlocked;
  }
}
