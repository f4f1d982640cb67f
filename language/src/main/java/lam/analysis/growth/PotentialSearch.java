package lam.analysis.growth;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lam.analysis.fold.Budget;
import lam.analysis.fold.TreeMachine;
import lam.analysis.growth.Argument.Sizing;
import lam.types.graph.Formula;
import lam.types.graph.Formula.Order;
import lam.types.graph.Label;
import lam.types.graph.Potentials.AtMost;
import org.jspecify.annotations.Nullable;

/**
 * Looks for the best bounds that potentials on one graph can prove. Linear formulas come first,
 * then the orders of growth of what is still open, and last the coefficients of quadratic costs.
 */
final class PotentialSearch {
  /** No program of the library that has a polynomial bound needs a higher degree. */
  private static final int HIGHEST_DEGREE = 3;

  /**
   * A counter that is being changed lies in at most so many variables: done, at hand, and to do.
   */
  private static final int MOST_POWERS = 3;

  /** Exact quadratic coefficients are a luxury, so they get one part in so many of the work. */
  private static final int QUADRATIC_SHARE = 6;

  /** Each other stage gets one part in so many, so that none can starve the rest. */
  private static final int STAGE_SHARE = 3;

  private static final Order QUADRATIC = new Order(2, 0);

  private final Argument argument;
  private final Budget budget;
  private final long work;
  private final PotentialTemplate counts;
  private final Knowledge known;
  private final Sizing coarse;

  /**
   * Neither way to measure a state is always the better: by all labels, or by the recursive ones.
   */
  private final List<Sizing> sizings = new ArrayList<>();

  PotentialSearch(Argument argument, Budget budget, long work) {
    this.work = work;
    this.argument = argument;
    this.budget = budget;
    counts = new PotentialTemplate(argument, PotentialTemplate::counts);
    known = new Knowledge(argument, counts);
    coarse = argument.sizing(Credits.coarse(argument.graph(), Set.of()));
    sizings.addAll(List.of(argument.sizing(Map.of()), coarse));
  }

  private static boolean hasOrder(@Nullable Formula formula, Order order) {
    return formula != null && formula.order().equals(order);
  }

  /** Adds its claims to the argument as it finds them, so they stand even if the work runs out. */
  void run(boolean mayBeLogarithmic) {
    var linear = new Formulas(argument, counts);
    budget.attempt(work / STAGE_SHARE, linear::transitions);
    budget.attempt(work / STAGE_SHARE, () -> linearSpace(linear, linear.levels()));
    boolean seeksLogs = mayBeLogarithmic && !hasOrder(argument.bounds().space(), Order.CONSTANT);
    if (argument.bounds().time() == null || seeksLogs) {
      var degrees = new Degrees(argument, counts, known);
      if (argument.bounds().space() == null) {
        // An outer loop may pay for the rounds of an inner one, and so hide that they are nested.
        budget.attempt(
            work / STAGE_SHARE, () -> linearSpace(linear, linear.levels(degrees.copying())));
      }
      climb(degrees, 0);
      if (seeksLogs && seekLogarithms()) {
        climb(degrees, 1);
      }
    }
    AtMost found = argument.bounds();
    if (hasOrder(found.time(), Order.LINEAR) || hasOrder(found.time(), Order.CONSTANT)) {
      linear.time(coarse);
    } else if (hasOrder(found.transitions(), QUADRATIC) || hasOrder(found.time(), QUADRATIC)) {
      budget.attempt(work / QUADRATIC_SHARE, () -> seekQuadratics(found));
    }
  }

  private void linearSpace(Formulas linear, int[] levels) {
    sizings.forEach(sizing -> linear.space(sizing, levels));
  }

  /**
   * Tries each order in turn, with up to so many factors of log n, until both costs have a bound.
   */
  private void climb(Degrees degrees, int mostLogs) {
    for (int degree = 0; degree <= HIGHEST_DEGREE; degree++) {
      for (int logs = 0; logs <= mostLogs; logs++) {
        int order = degree * Knowledge.LINEAR + logs * Knowledge.LOG;
        degrees.saturate(order);
        sizings.forEach(known::claimSpace);
        if (known.claimTransitions() <= order && argument.bounds().space() != null) {
          return;
        }
      }
    }
  }

  /** Tells whether any structure has been shown to be logarithmically long. */
  private boolean seekLogarithms() {
    Sizing byMarks = argument.sizing(Credits.coarse(argument.graph(), argument.marks()));
    sizings.add(byMarks);
    int before = known.changes();
    budget.attempt(
        work / STAGE_SHARE,
        () -> {
          for (int i = 1; i <= MOST_POWERS && known.claimSpace(byMarks) > Knowledge.LOG; i++) {
            new Logarithms(argument, counts, known).seek(i);
          }
        });
    return known.changes() > before;
  }

  private void seekQuadratics(AtMost found) {
    var quadratic = new Formulas(argument, new PotentialTemplate(argument, Formulas::quadratic));
    if (hasOrder(found.transitions(), QUADRATIC)) {
      quadratic.transitions();
    }
    if (hasOrder(found.time(), QUADRATIC)) {
      quadratic.time(coarse);
    }
  }

  /** The code that runs in the edges which no lemma counts, nearest to the start first. */
  List<Label> uncounted() {
    var labels = new ArrayList<Label>();
    for (int edge = 0; edge < argument.edges().size(); edge++) {
      var state = argument.edges().get(edge).refinement().state();
      if (known.traversals(edge) == Knowledge.UNKNOWN && TreeMachine.enters(state)) {
        labels.add(state.child(0).label());
      }
    }
    return labels;
  }

  /** The closures whose number no lemma bounds. */
  List<Label> unbounded() {
    var labels = new ArrayList<Label>();
    for (int unknown = 0; unknown < counts.size(); unknown++) {
      if (known.amount(unknown) == Knowledge.UNKNOWN) {
        labels.add(
            argument.graph().alphabet().label(counts.monomialOf(unknown).getFirst().label()));
      }
    }
    labels.retainAll(argument.marks());
    return labels;
  }
}
