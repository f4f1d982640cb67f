package lam.claims;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import lam.claims.SingleStep.Match;
import lam.request.Arrow.Rule;
import lam.request.TestCase.Written;
import lam.request.TestResult;
import lam.rewriting.Redexes;
import lam.rewriting.Strategy;
import lam.rewriting.Substitution;
import lam.term.Fault;
import lam.term.Occurrence;
import lam.term.Span;
import lam.term.Term;
import lam.term.Terms;
import org.jspecify.annotations.Nullable;

/** Diagnoses a wrong step, by checking in turn for the mistakes that students usually make. */
record Mistakes(SingleStep step, Span place) {
  /** How many correct steps are shown. More would bury the diagnosis. */
  private static final int MAX_SHOWN_STEPS = 5;

  /**
   * Steps taken at once are counted exactly up to this number. Beyond it, the message says
   * "several".
   */
  private static final int MAX_COUNTED_STEPS = 4;

  /** The counting is a breadth-first search, and gives up when a level has more terms than this. */
  private static final int MAX_SEARCH_WIDTH = 200;

  TestResult explain() {
    TestResult result = wrong(general(), null);
    try {
      List<Supplier<@Nullable TestResult>> guesses =
          List.of(
              this::capture,
              this::renaming,
              this::noStep,
              this::otherRedex,
              this::definition,
              this::otherRule,
              this::severalSteps);
      for (Supplier<@Nullable TestResult> guess : guesses) {
        TestResult found = guess.get();
        if (found != null) {
          result = found;
          break;
        }
      }
      return withRightSteps(result);
    } catch (Fault _) {
      // The step is known to be wrong, even if a limit stops the search for the reason.
      return result;
    }
  }

  private TestResult wrong(String why, @Nullable String hint) {
    String what =
        switch (step.rule()) {
          case ALPHA -> "renaming";
          case DEFINITIONS -> "use of definitions";
          case ETA -> "η step";
          case NORMAL_STEP -> "step of normal order";
          case APPLICATIVE_STEP -> "step of applicative order";
          default -> "β step";
        };
    return TestResult.failed("invalid " + what + ": " + why, place, hint);
  }

  private boolean contracts() {
    return step.rule() != Rule.ALPHA && step.rule() != Rule.DEFINITIONS;
  }

  private boolean isBeta() {
    return contracts() && step.rule() != Rule.ETA;
  }

  private String general() {
    return switch (step.rule()) {
      case ALPHA -> "the terms differ in more than the names of their binders";
      case DEFINITIONS -> "the terms differ once all their definitions are unfolded";
      default ->
          step.redexes().isEmpty() ? "there is no redex to contract" : "it gives another term";
    };
  }

  /** The step under another rule, compared up to renaming and unfolding of definitions. */
  private SingleStep loosely(Rule rule) {
    return step.by(rule).matching(Match.DEFINITIONS);
  }

  /** The step as a β step on the unfolded terms, so that a redex inside a definition counts too. */
  private SingleStep anyBeta() {
    return new SingleStep(
        Rule.BETA, unfolded(step.from()), unfolded(step.to()), Match.BINDERS, step.rewriter());
  }

  private static Written unfolded(Written it) {
    return new Written(it.term(), it.term(), it.place());
  }

  private @Nullable TestResult capture() {
    if (step.rule() == Rule.ALPHA) {
      String name = Lettering.capturedByRenaming(step.source(), step.target());
      return name == null
          ? null
          : wrong("the variable '" + name + "' is captured", "choose a name that is not in use");
    }
    for (Occurrence redex : isBeta() ? step.redexes() : List.<Occurrence>of()) {
      String name = Lettering.of(contract(redex), step.target()).captured();
      if (name != null) {
        return wrong(
            "the variable '%s' of the argument is captured by a binder '%1$s'".formatted(name),
            "rename that binder first, with =a>");
      }
    }
    return null;
  }

  private @Nullable TestResult renaming() {
    return step.match() == Match.LETTERS && step.matching(Match.BINDERS).holds()
        ? wrong("it also renames a binder", "in Elsa that is a step of its own, with =a>")
        : null;
  }

  private @Nullable TestResult noStep() {
    if (contracts() && step.by(Rule.ALPHA).holds()) {
      return wrong("nothing is reduced, and at most binders are renamed", "that is written =a>");
    }
    return step.rule() != Rule.DEFINITIONS && loosely(Rule.DEFINITIONS).holds()
        ? wrong("it only unfolds or folds definitions", "that is written =d>")
        : null;
  }

  private @Nullable TestResult otherRedex() {
    Strategy strategy = SingleStep.strategyOf(step.rule());
    Occurrence taken = strategy == null ? null : anyBeta().redex();
    if (taken == null) {
      return null;
    }
    String first = strategy == Strategy.NORMAL ? "outermost" : "innermost";
    return wrong("the strategy would choose another redex, the leftmost " + first, null)
        .showing("contracted", alone(taken), false)
        .showing("to contract", alone(step.redexes().getFirst()), false);
  }

  /** A subterm that can be printed alone: variables bound outside it become free names. */
  static Term alone(Occurrence part) {
    List<String> binders = part.binders();
    return Substitution.close(part.term(), index -> new Term.Free(binders.get(index), null, null));
  }

  private @Nullable TestResult definition() {
    if (step.rule() != Rule.BETA) {
      return null;
    } else if (loosely(Rule.BETA).holds()) {
      return wrong("it also unfolds or folds a definition", "that is a step of its own, with =d>");
    }
    Occurrence hidden = anyBeta().redex();
    return hidden == null
        ? null
        : wrong(
            "'" + nameOver(hidden) + "' is not unfolded, so this redex is not there yet",
            "unfold it first, with =d>");
  }

  /**
   * The defined name that hides a redex of the unfolded term, or hides that redex's abstraction.
   */
  private String nameOver(Occurrence redex) {
    var path = new ArrayList<Occurrence>();
    for (Occurrence at = redex.function(); at.parent() != null; at = at.parent()) {
      path.add(at);
    }
    Term part = step.from().folded();
    for (Occurrence at : path.reversed()) {
      if (part instanceof Term.Free) {
        break;
      }
      part = Terms.children(part).get(at.isArgument() ? 1 : 0);
    }
    return ((Term.Free) part).name();
  }

  private @Nullable TestResult otherRule() {
    if (!isBeta() && anyBeta().holds()) {
      return wrong("this is a β step", "that is written =b>");
    } else if (step.rule() != Rule.ETA && loosely(Rule.ETA).holds()) {
      return wrong("this is an η step", "that is written =e>");
    }
    return contracts() && (isBeta() ? anyBeta() : loosely(Rule.ETA)).reversed().holds()
        ? wrong("it goes the other way", "a step from right to left is written as in <b=")
        : null;
  }

  private @Nullable TestResult severalSteps() {
    if (!contracts()) {
      return null;
    }
    Rewriter rewriter = step.rewriter();
    String hint = "write each step on a line of its own";
    List<Term> reached = List.of(rewriter.fitting(step.from().term()));
    for (int count = 1; count <= MAX_COUNTED_STEPS && reached.size() <= MAX_SEARCH_WIDTH; count++) {
      var next = new ArrayList<Term>();
      for (Term term : reached) {
        for (Occurrence redex : isBeta() ? Redexes.beta(term) : Redexes.eta(term)) {
          next.add(rewriter.contract(term, redex));
          if (Terms.equal(next.getLast(), step.to().term())) {
            return wrong("it takes " + count + " steps at once", hint);
          }
        }
      }
      reached = next;
    }
    return isBeta() && new Reachability(rewriter).leads(step.from().term(), step.to().term())
        ? wrong("it takes several steps at once", hint)
        : null;
  }

  private Term contract(Occurrence redex) {
    return step.rewriter().contract(step.source(), redex);
  }

  private TestResult withRightSteps(TestResult wrong) {
    TestResult result = wrong;
    List<Occurrence> redexes = step.redexes();
    for (Occurrence redex : redexes.subList(0, Math.min(MAX_SHOWN_STEPS, redexes.size()))) {
      Term renamed = Redexes.renamed(step.source(), redex);
      if (renamed != null && step.match() == Match.LETTERS) {
        result = result.showing("=a> could give", renamed, true);
      } else {
        Term whole = Objects.requireNonNullElse(renamed, step.source());
        Term next = step.rewriter().contract(whole, Occurrence.at(whole, redex.position()));
        result = result.showing(step.rule().arrow() + " could give", next, step.isFolded());
      }
    }
    if (step.rule() == Rule.DEFINITIONS || (step.rule() == Rule.BETA && redexes.isEmpty())) {
      Term unfolded = step.from().term();
      result =
          Terms.equal(unfolded, step.from().folded())
              ? result
              : result.showing("=d> could give", unfolded, true);
    }
    return result;
  }
}
