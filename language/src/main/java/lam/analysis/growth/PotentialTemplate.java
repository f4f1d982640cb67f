package lam.analysis.growth;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import lam.analysis.linear.LinearProgram;
import lam.analysis.linear.LinearSum;
import lam.types.graph.Alphabet;
import lam.types.graph.Coverage.Edge;
import lam.types.graph.Grammar;
import lam.types.graph.Graph;
import lam.types.graph.Label;
import lam.types.graph.Measuring;
import lam.types.graph.Polynomial;
import lam.types.graph.Rational;
import lam.types.graph.Tree;
import lam.types.graph.TreeMeasure;

/**
 * A potential whose weights are unknown: each node has a list of monomials, and each monomial of
 * each node is one unknown of a linear program.
 */
final class PotentialTemplate {
  /**
   * The coefficient that one monomial of an edge's variables has in the potential before the edge
   * and after it. The potential does not rise if each flow's source is at least its target.
   */
  record Flow(List<TreeMeasure> monomial, LinearSum source, LinearSum target) {
    boolean isConstant() {
      return monomial.isEmpty();
    }
  }

  /** The objective's weights. Any gain in a higher degree is worth far more than one in a lower. */
  private static final double[] PRICES = {1, 1e3, 1e5};

  private final Graph graph;
  private final List<List<TreeMeasure>> monomials = new ArrayList<>();
  private final List<Integer> nodes = new ArrayList<>();

  /** The unknown of each monomial of each node. */
  private final List<Map<List<TreeMeasure>, Integer>> unknowns = new ArrayList<>();

  private final List<Map<List<TreeMeasure>, Flow>> flows = new ArrayList<>();

  /**
   * {@code shape} gives a node's monomials, apart from the constant, from its variables' grammars.
   */
  PotentialTemplate(Argument argument, Function<List<Grammar>, List<List<TreeMeasure>>> shape) {
    graph = argument.graph();
    for (Graph.Node node : graph.nodes()) {
      var own = new LinkedHashMap<List<TreeMeasure>, Integer>();
      var all = new ArrayList<>(shape.apply(node.grammars()));
      all.addFirst(List.of());
      graph.alphabet().spend(all.size());
      for (List<TreeMeasure> monomial : all) {
        own.put(monomial, monomials.size());
        monomials.add(monomial);
        nodes.add(unknowns.size());
      }
      unknowns.add(own);
    }
    for (Edge edge : argument.edges()) {
      var measuring =
          new Measuring(graph.alphabet(), edge.refinement().grammars(), argument.marks());
      flows.add(new LinkedHashMap<>());
      expand(edge.source(), edge.refinement().values(), measuring, Flow::source);
      if (!edge.ends()) {
        expand(edge.target(), edge.images(), measuring, Flow::target);
      }
    }
  }

  /** The monomials that count one label in one variable. */
  static List<List<TreeMeasure>> counts(List<Grammar> grammars) {
    var counts = new ArrayList<List<TreeMeasure>>();
    for (int variable = 0; variable < grammars.size(); variable++) {
      for (Label label : grammars.get(variable).labels()) {
        counts.add(List.of(TreeMeasure.count(variable, label)));
      }
    }
    return counts;
  }

  private void expand(
      int node, List<Tree> values, Measuring measuring, Function<Flow, LinearSum> side) {
    Map<List<TreeMeasure>, Flow> own = flows.getLast();
    for (Map.Entry<List<TreeMeasure>, Integer> weight : unknowns.get(node).entrySet()) {
      for (Map.Entry<List<TreeMeasure>, Rational> term :
          measuring.of(weight.getKey(), values).terms().entrySet()) {
        Flow flow =
            own.computeIfAbsent(
                term.getKey(), it -> new Flow(it, new LinearSum(), new LinearSum()));
        side.apply(flow).plus(weight.getValue(), term.getValue());
      }
    }
  }

  /** The number of unknown weights. They are numbered from 0. */
  int size() {
    return monomials.size();
  }

  int nodeOf(int unknown) {
    return nodes.get(unknown);
  }

  List<TreeMeasure> monomialOf(int unknown) {
    return monomials.get(unknown);
  }

  Map<List<TreeMeasure>, Integer> unknownsOf(int node) {
    return unknowns.get(node);
  }

  Iterable<Flow> flows(int edge) {
    return flows.get(edge).values();
  }

  Flow flow(int edge, List<TreeMeasure> monomial) {
    Flow flow = flows.get(edge).get(monomial);
    return flow != null ? flow : new Flow(monomial, new LinearSum(), new LinearSum());
  }

  /** The potential of each node that has one, given the weights. */
  Map<Integer, Polynomial<TreeMeasure>> potentials(IntFunction<Rational> weights) {
    var potentials = new HashMap<Integer, Polynomial<TreeMeasure>>();
    for (int unknown = 0; unknown < size(); unknown++) {
      Rational weight = weights.apply(unknown);
      if (weight.signum() > 0) {
        potentials
            .computeIfAbsent(nodeOf(unknown), _ -> new Polynomial<>())
            .add(monomialOf(unknown), weight);
      }
    }
    return potentials;
  }

  /**
   * The unknowns of the formula that bounds the first node's potential. They have negative numbers,
   * as do the credits, so they never clash with weights.
   */
  final class Start {
    private final LinearProgram program;
    private final Map<Integer, Double> objective = new LinkedHashMap<>();
    private final List<Integer> slopes = new ArrayList<>();
    private final int constant;
    private int last;

    Start(LinearProgram program) {
      this.program = program;
      constant = --last;
      objective.put(constant, PRICES[0]);
      // Where slopes can be traded one for one, the earlier input gets the lower.
      for (Grammar _ : graph.nodes().getFirst().grammars()) {
        slopes.add(--last);
        objective.put(last, PRICES[1] + 1.0 / slopes.size());
      }
    }

    /** Makes the formula the same for inputs of all sizes. */
    Start constantOnly() {
      slopes.forEach(slope -> program.require(new LinearSum(), LinearSum.of(slope), Rational.ZERO));
      return this;
    }

    /** The least formula is the least solution under these costs. */
    Map<Integer, Double> objective() {
      return objective;
    }

    /**
     * Makes the formula cover a potential whose weights are numbered from an offset. Gives the
     * unknown credit of each label, which a lemma needs for its {@link lam.types.graph.Charges}.
     */
    Map<Label, Integer> cover(int offset) {
      var credits = new LinkedHashMap<Label, Integer>();
      Map<List<TreeMeasure>, Integer> weights = unknowns.getFirst();
      LinearSum whole = LinearSum.of(offset + weights.getOrDefault(List.of(), 0));
      List<Grammar> inputs = graph.nodes().getFirst().grammars();
      for (int input = 0; input < inputs.size(); input++) {
        Grammar grammar = inputs.get(input);
        grammar.labels().forEach(label -> credits.put(label, --last));
        for (Label label : grammar.labels()) {
          Integer weight = weights.get(List.of(TreeMeasure.count(input, label)));
          LinearSum due = weight == null ? new LinearSum() : LinearSum.of(offset + weight);
          for (int position = 0; position < label.arity(); position++) {
            due.plus(largest(grammar.below(label, position), credits), Rational.ONE);
          }
          LinearSum paid = LinearSum.of(credits.getOrDefault(label, 0));
          program.require(
              paid.plus(slopes.get(input), Rational.of(label.inputSize())), due, Rational.ZERO);
        }
        whole.plus(largest(grammar.roots(), credits), Rational.ONE);
      }
      program.require(LinearSum.of(constant), whole, Rational.ZERO);
      weights.forEach((monomial, weight) -> priceProduct(monomial, offset + weight));
      return credits;
    }

    /** Only a label that adds to an input's size is known to occur at most n times. */
    private void priceProduct(List<TreeMeasure> monomial, int weight) {
      Alphabet alphabet = graph.alphabet();
      if (monomial.size() > 1) {
        objective.put(weight, PRICES[monomial.size()]);
        if (monomial.stream().anyMatch(it -> alphabet.label(it.label()).inputSize() == 0)) {
          program.require(new LinearSum(), LinearSum.of(weight), Rational.ZERO);
        }
      }
    }

    private int largest(List<Label> labels, Map<Label, Integer> credits) {
      int largest = --last;
      for (Label label : labels) {
        program.require(
            LinearSum.of(largest), LinearSum.of(credits.getOrDefault(label, 0)), Rational.ZERO);
      }
      return largest;
    }
  }

  /** The credits of a solution. */
  static Map<Label, Rational> credits(Map<Label, Integer> unknowns, IntFunction<Rational> values) {
    var credits = new LinkedHashMap<Label, Rational>();
    unknowns.forEach((label, unknown) -> credits.put(label, values.apply(unknown)));
    credits.values().removeIf(credit -> credit.signum() == 0);
    return credits;
  }
}
