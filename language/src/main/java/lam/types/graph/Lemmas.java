package lam.types.graph;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import lam.types.graph.Coverage.Edge;
import lam.types.graph.Lemma.Estimate;
import lam.types.graph.Lemma.Supply;

/**
 * Checks lemmas one after another, and works out the bound B of each. On any run, a lemma that has
 * been checked guarantees two things:
 *
 * <ul>
 *   <li>its potential is at most B at every node;
 *   <li>if no edge resets the potential, the {@linkplain #slack slacks} of all the edges that the
 *       run takes add up to at most B.
 * </ul>
 */
public final class Lemmas {
  /** Each product of two bounds can double the degree, so a short proof could reach any. */
  private static final int MAX_DEGREE = 12;

  private static final Polynomial<TreeMeasure> ZERO = new Polynomial<>();
  private static final Rational MINUS_ONE = Rational.ONE.negate();

  /** {@code pays} tells whether the second guarantee holds. */
  private record Proved(
      Map<Integer, Polynomial<TreeMeasure>> weights,
      Map<Integer, Supply> supplies,
      boolean pays,
      Polynomial<Integer> bound) {}

  private final Graph graph;
  private final List<Edge> edges;
  private final Set<Label> marks;
  private final List<Measuring> measurings = new ArrayList<>();

  /** The numbers of the edges into each node. */
  private final Map<Integer, List<Integer>> arriving = new HashMap<>();

  private final List<Proved> proved = new ArrayList<>();

  /** The first node's variables are the inputs. {@code edges} come from {@link Coverage}. */
  public Lemmas(Graph graph, List<Edge> edges, Set<Label> marks) {
    this.graph = graph;
    this.edges = edges;
    this.marks = marks;
    for (Edge edge : edges) {
      arriving.computeIfAbsent(edge.target(), _ -> new ArrayList<>()).add(measurings.size());
      measurings.add(new Measuring(graph.alphabet(), edge.refinement().grammars(), marks));
    }
  }

  /** Checks the next lemma, and gives its bound. */
  public Formula add(Lemma lemma) {
    try {
      proved.add(
          switch (lemma) {
            case Lemma.Potential potential -> check(potential);
            case Lemma.Logarithm(int of) -> logarithm(earlier(of));
          });
    } catch (Refuted refuted) {
      throw refuted.at("lemmas[" + proved.size() + "]");
    }
    return new Formula(proved.getLast().bound);
  }

  private Proved earlier(int number) {
    Refuted.unless(number < proved.size(), "it refers to a lemma that does not come before it");
    return proved.get(number);
  }

  private Proved check(Lemma.Potential lemma) {
    Polynomial<Integer> highestStart = start(lemma);
    var supplied = new Polynomial<Integer>();
    boolean pays = true;
    for (Map.Entry<Integer, Supply> entry : lemma.supplies().entrySet()) {
      Refuted.unless(entry.getKey() < edges.size(), "a supply has no such edge");
      Polynomial<Integer> amount = bound(entry.getValue().amount());
      Integer countedBy = entry.getValue().countedBy();
      if (countedBy == null) {
        highestStart.raiseTo(amount);
        pays = false;
      } else {
        supplied.add(product(count(entry.getKey(), countedBy), amount));
      }
    }
    var result = new Proved(lemma.weights(), lemma.supplies(), pays, supplied.add(highestStart));
    // No weight is negative, so an edge whose target has no potential has no negative slack.
    for (int node : new TreeSet<>(lemma.weights().keySet())) {
      for (int edge : arriving.getOrDefault(node, List.of())) {
        Refuted.unless(
            slack(result, edge).terms().values().stream().allMatch(it -> it.signum() > 0),
            "the potential rises on edge " + edge);
      }
    }
    return result;
  }

  /** The most that the potential is at the start, in terms of the inputs' sizes. */
  private Polynomial<Integer> start(Lemma.Potential lemma) {
    Polynomial<TreeMeasure> potential = lemma.weights().getOrDefault(0, ZERO);
    List<Grammar> inputs = graph.nodes().getFirst().grammars();
    var bound = Polynomial.<Integer>of(potential.constant());
    for (Map.Entry<List<TreeMeasure>, Rational> term : potential.terms().entrySet()) {
      List<TreeMeasure> monomial = term.getKey();
      for (TreeMeasure measure : monomial) {
        Refuted.unless(
            measure.kind() == TreeMeasure.Kind.COUNT && measure.variable() < inputs.size(),
            "the first node's potential may only count the labels of its inputs");
        // A label that adds to an input's size n occurs at most n times in it.
        Refuted.unless(
            monomial.size() == 1 || graph.alphabet().label(measure.label()).inputSize() > 0,
            "the first node's potential multiplies a label that adds nothing to the size");
      }
      if (monomial.size() > 1) {
        bound.add(monomial.stream().map(TreeMeasure::variable).toList(), term.getValue());
      }
    }
    for (int i = 0; i < inputs.size(); i++) {
      int input = i;
      Charges charges =
          Charges.of(
              inputs.get(input),
              label -> potential.coefficient(List.of(TreeMeasure.count(input, label))),
              lemma.credits());
      Rational slope = Rational.ZERO;
      for (Map.Entry<Label, Rational> charge : charges.perLabel().entrySet()) {
        Refuted.unless(
            charge.getKey().inputSize() > 0, "a label that adds nothing to the size is charged");
        slope = slope.max(charge.getValue());
      }
      bound.add(List.of(input), slope).add(List.of(), charges.constant());
    }
    return bound;
  }

  /** What the source's potential and the supply leave over, once the target's potential is paid. */
  private Polynomial<TreeMeasure> slack(Proved lemma, int number) {
    Edge edge = edges.get(number);
    Supply supply = lemma.supplies.get(number);
    var slack = supply == null ? new Polynomial<TreeMeasure>() : before(supply.amount(), number);
    if (supply == null || supply.countedBy() != null) {
      slack.add(before(lemma, number));
    }
    Polynomial<TreeMeasure> target = lemma.weights.getOrDefault(edge.target(), ZERO);
    return slack.add(MINUS_ONE, measurings.get(number).of(target, edge.images()));
  }

  /** The slack of an edge in a lemma whose slacks add up to at most its bound. */
  public Polynomial<TreeMeasure> slack(int lemma, int edge) {
    Refuted.unless(earlier(lemma).pays, "a potential that is reset cannot pay for edges");
    return slack(earlier(lemma), edge);
  }

  /** How often a run can take an edge on which a lemma's potential falls. */
  private Polynomial<Integer> count(int edge, int lemma) {
    Rational fall = slack(lemma, edge).constant();
    Refuted.unless(fall.signum() > 0, "the potential that counts edge " + edge + " does not fall");
    return new Polynomial<Integer>().add(Rational.ONE.over(fall), earlier(lemma).bound);
  }

  private Polynomial<TreeMeasure> before(Proved lemma, int number) {
    Edge edge = edges.get(number);
    Polynomial<TreeMeasure> source = lemma.weights.getOrDefault(edge.source(), ZERO);
    return measurings.get(number).of(source, edge.refinement().values());
  }

  /** An estimate at the source of an edge, in the measures of the edge's variables. */
  public Polynomial<TreeMeasure> before(Estimate estimate, int edge) {
    var sum = Polynomial.<TreeMeasure>of(estimate.constant());
    estimate.factors().forEach((lemma, factor) -> sum.add(factor, before(earlier(lemma), edge)));
    return sum;
  }

  /** The most that an estimate ever is. */
  public Polynomial<Integer> bound(Estimate estimate) {
    var sum = Polynomial.<Integer>of(estimate.constant());
    estimate.factors().forEach((lemma, factor) -> sum.add(factor, earlier(lemma).bound));
    graph.alphabet().spend((long) sum.terms().size() * estimate.factors().size());
    return sum;
  }

  Polynomial<Integer> product(Polynomial<Integer> left, Polynomial<Integer> right) {
    graph.alphabet().spend((long) left.terms().size() * right.terms().size());
    Polynomial<Integer> product = left.times(right);
    Refuted.unless(degree(product) <= MAX_DEGREE, "a degree passes the limit of " + MAX_DEGREE);
    return product;
  }

  private static int degree(Polynomial<Integer> polynomial) {
    return polynomial.terms().keySet().stream().mapToInt(List::size).max().orElse(0);
  }

  /**
   * Let the earlier bound have degree d, and coefficients that add up to less than 2ᵇ. It is then
   * less than 2^(b + d·ℓ). The square of the base is more than 2, so a variable whose power is
   * within that bound has at most 2·(b + d·ℓ) marks.
   */
  private Proved logarithm(Proved earlier) {
    var weights = new HashMap<Integer, Polynomial<TreeMeasure>>();
    int mostVariables = 0;
    for (Map.Entry<Integer, Polynomial<TreeMeasure>> node : earlier.weights.entrySet()) {
      Set<Integer> variables = underPowers(node.getValue());
      var potential = new Polynomial<TreeMeasure>();
      for (int variable : variables) {
        marks.forEach(
            mark -> potential.add(List.of(TreeMeasure.count(variable, mark)), Rational.ONE));
        graph.alphabet().spend(marks.size());
      }
      weights.put(node.getKey(), potential);
      mostVariables = Math.max(mostVariables, variables.size());
    }
    Rational sum = earlier.bound.terms().values().stream().reduce(Rational.ZERO, Rational::plus);
    var bound =
        Polynomial.<Integer>of(Rational.of(2L * mostVariables * sum.ceiling().bitLength()))
            .add(List.of(Formula.LOG), Rational.of(2L * mostVariables * degree(earlier.bound)));
    return new Proved(weights, Map.of(), false, bound);
  }

  /** The variables whose power is at most the potential. No power is less than 1. */
  public static Set<Integer> underPowers(Polynomial<TreeMeasure> potential) {
    var variables = new TreeSet<Integer>();
    for (Map.Entry<List<TreeMeasure>, Rational> term : potential.terms().entrySet()) {
      if (term.getValue().compareTo(Rational.ONE) >= 0
          && term.getKey().stream().allMatch(measure -> measure.kind() == TreeMeasure.Kind.POWER)) {
        term.getKey().forEach(measure -> variables.add(measure.variable()));
      }
    }
    return variables;
  }
}
