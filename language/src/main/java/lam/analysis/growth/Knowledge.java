package lam.analysis.growth;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import lam.analysis.growth.Argument.Sizing;
import lam.analysis.growth.PotentialTemplate.Flow;
import lam.types.graph.Lemma;
import lam.types.graph.Lemma.Estimate;
import lam.types.graph.Polynomial;
import lam.types.graph.Rational;
import lam.types.graph.TreeMeasure;
import org.jspecify.annotations.Nullable;

/**
 * What the lemmas so far say of a graph: how often each edge can be taken, and how large each count
 * of a label can get. An order of growth is a number here, so that a product's order is a sum.
 */
final class Knowledge {
  static final int CONSTANT = 0;
  static final int LOG = 1;

  /** The order of n. No search multiplies so many logarithms that they would pass for it. */
  static final int LINEAR = 16;

  static final int UNKNOWN = 1 << 16;

  /**
   * A quantity, multiplied by {@code weight}, is at most the bound of a lemma, which has an order.
   */
  record Fact(int order, int lemma, Rational weight) {}

  private final Argument argument;
  private final PotentialTemplate counts;

  /** By edge. */
  private final @Nullable Fact[] traversals;

  /** By the unknown that weighs the count in the template. */
  private final @Nullable Fact[] amounts;

  private int changes;

  Knowledge(Argument argument, PotentialTemplate counts) {
    this.argument = argument;
    this.counts = counts;
    traversals = new Fact[argument.edges().size()];
    amounts = new Fact[counts.size()];
  }

  private static int orderOf(@Nullable Fact fact) {
    return fact == null ? UNKNOWN : fact.order;
  }

  /** The order of the number of times that a run takes an edge. */
  int traversals(int edge) {
    return orderOf(traversals[edge]);
  }

  /** The order of a count at a node. */
  int amount(int unknown) {
    return counts.monomialOf(unknown).isEmpty() ? CONSTANT : orderOf(amounts[unknown]);
  }

  /** The order of a monomial of an edge's variables. Only plain counts are ever known. */
  int amount(int edge, List<TreeMeasure> monomial) {
    return monomial.isEmpty() ? CONSTANT : orderOf(factOf(edge, monomial));
  }

  /** A variable of an edge is a part of one of the source's, so it has no more of any label. */
  private @Nullable Fact factOf(int edge, List<TreeMeasure> monomial) {
    Flow flow = counts.flow(edge, monomial);
    return flow.source().size() == 0 ? null : amounts[flow.source().unknown(0)];
  }

  /** This number changes whenever something has been learnt. */
  int changes() {
    return changes;
  }

  void learnTraversals(int edge, Fact fact) {
    if (fact.order < traversals(edge)) {
      traversals[edge] = fact;
      changes++;
    }
  }

  void learnAmount(int unknown, Fact fact) {
    if (fact.order < amount(unknown)) {
      amounts[unknown] = fact;
      changes++;
    }
  }

  /**
   * What an edge must supply for a potential with these weights, or null if it needs nothing. The
   * orders of all that it lacks must be known.
   */
  Lemma.@Nullable Supply supply(
      PotentialTemplate template, int edge, IntFunction<Rational> weights, boolean resets) {
    var lacking = new Polynomial<TreeMeasure>();
    for (Flow flow : template.flows(edge)) {
      Rational due = flow.target().at(weights);
      Rational rise = resets || due.signum() == 0 ? due : due.minus(flow.source().at(weights));
      if (rise.signum() > 0) {
        lacking.add(flow.monomial(), rise);
      }
    }
    if (lacking.terms().isEmpty()) {
      return null;
    }
    var estimate = new Covering();
    estimate.cover(edge, lacking);
    return new Lemma.Supply(estimate.get(), resets ? null : requireNonNull(traversals[edge]).lemma);
  }

  /** An estimate that grows until it covers all the forms that it is shown. */
  private final class Covering {
    private final Map<Integer, Rational> factors = new LinkedHashMap<>();
    private Rational constant = Rational.ZERO;

    void cover(int edge, Polynomial<TreeMeasure> form) {
      constant = constant.max(form.constant());
      for (Map.Entry<List<TreeMeasure>, Rational> term : form.terms().entrySet()) {
        if (!term.getKey().isEmpty()) {
          Fact fact = requireNonNull(factOf(edge, term.getKey()));
          factors.merge(fact.lemma, term.getValue().over(fact.weight), Rational::max);
        }
      }
    }

    Estimate get() {
      return new Estimate(constant, factors);
    }
  }

  /** Claims a bound on the space if every count in the sizes is bounded, and gives its order. */
  int claimSpace(Sizing sizing) {
    var estimate = new Covering();
    int order = CONSTANT;
    for (int edge = 0; edge < traversals.length; edge++) {
      var peak = new Polynomial<TreeMeasure>();
      sizing.states().get(edge).forEach(states -> states.forEach(peak::raiseTo));
      for (List<TreeMeasure> monomial : peak.terms().keySet()) {
        order = Math.max(order, amount(edge, monomial));
      }
      if (order == UNKNOWN) {
        return UNKNOWN;
      }
      estimate.cover(edge, peak);
    }
    argument.claimSpace(sizing, List.of(estimate.get()));
    return order;
  }

  /**
   * Claims a bound on the transitions if every edge that makes some is counted, and gives its
   * order.
   */
  int claimTransitions() {
    var payers = new LinkedHashMap<Integer, Rational>();
    int order = CONSTANT;
    for (int edge = 0; edge < traversals.length; edge++) {
      long transitions = argument.edges().get(edge).transitions();
      Fact fact = traversals[edge];
      if (transitions > 0 && fact == null) {
        return UNKNOWN;
      } else if (transitions > 0 && fact != null) {
        payers.merge(fact.lemma, Rational.of(transitions).over(fact.weight), Rational::max);
        order = Math.max(order, fact.order);
      }
    }
    argument.claimTransitions(payers);
    return order;
  }
}
