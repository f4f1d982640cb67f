package lam.analysis.growth;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import lam.analysis.growth.Knowledge.Fact;
import lam.analysis.growth.PotentialTemplate.Flow;
import lam.analysis.linear.LinearProgram;
import lam.analysis.linear.LinearSum;
import lam.term.Components;
import lam.types.graph.Coverage.Edge;
import lam.types.graph.Label;
import lam.types.graph.Lemma;
import lam.types.graph.Rational;
import org.jspecify.annotations.Nullable;

/**
 * Finds the orders of growth of a graph's costs, by alternating two kinds of lemma. One bounds how
 * often edges are taken, given how much the other edges put into its potential. The other bounds
 * how large counts get in a loop, given how large they are when the loop is entered.
 */
final class Degrees {
  private final Argument argument;
  private final PotentialTemplate template;
  private final Knowledge known;
  private final List<Edge> edges;

  /** The edges into each node. */
  private final Map<Integer, List<Integer>> arriving = new HashMap<>();

  /** Sets of edges round which counts flow in a cycle, each with the unknowns of those counts. */
  private final Map<BitSet, List<Integer>> loops = new LinkedHashMap<>();

  private final BitSet copying = new BitSet();

  Degrees(Argument argument, PotentialTemplate template, Knowledge known) {
    this.argument = argument;
    this.template = template;
    this.known = known;
    edges = argument.edges();
    for (int edge = 0; edge < edges.size(); edge++) {
      arriving.computeIfAbsent(edges.get(edge).target(), _ -> new ArrayList<>()).add(edge);
    }
    findLoops();
  }

  private interface FlowVisitor {
    void visit(int edge, int from, int to);
  }

  private void forEachFlowOfCounts(FlowVisitor visitor) {
    for (int edge = 0; edge < edges.size(); edge++) {
      for (Flow flow : template.flows(edge)) {
        for (int i = 0; i < flow.target().size() && !flow.isConstant(); i++) {
          visitor.visit(edge, flow.source().unknown(0), flow.target().unknown(i));
        }
      }
    }
  }

  private void findLoops() {
    int[] degrees = new int[template.size()];
    forEachFlowOfCounts((_, from, _) -> degrees[from]++);
    int[][] successors = new int[degrees.length][];
    for (int unknown = 0; unknown < degrees.length; unknown++) {
      successors[unknown] = new int[degrees[unknown]];
    }
    forEachFlowOfCounts((_, from, to) -> successors[from][--degrees[from]] = to);
    List<int[]> components = Components.of(successors);
    int[] homes = new int[degrees.length];
    for (int home = 0; home < components.size(); home++) {
      for (int unknown : components.get(home)) {
        homes[unknown] = home;
      }
    }
    findCopies(homes);
    var carriers = new LinkedHashMap<Integer, BitSet>();
    forEachFlowOfCounts(
        (edge, from, to) -> {
          if (homes[from] == homes[to]) {
            carriers.computeIfAbsent(homes[from], _ -> new BitSet()).set(edge);
          }
        });
    carriers.forEach(
        (home, loop) -> {
          for (int unknown : components.get(home)) {
            loops.computeIfAbsent(loop, _ -> new ArrayList<>()).add(unknown);
          }
        });
  }

  private void findCopies(int[] homes) {
    for (int edge = 0; edge < edges.size(); edge++) {
      for (Flow flow : template.flows(edge)) {
        boolean isKept = false;
        for (int i = 0; i < flow.target().size() && !flow.isConstant(); i++) {
          isKept |= homes[flow.source().unknown(0)] == homes[flow.target().unknown(i)];
        }
        if (isKept
            && flow.target().size() > 1
            && argument
                .marks()
                .contains(argument.graph().alphabet().label(flow.monomial().getFirst().label()))) {
          copying.set(edge);
        }
      }
    }
  }

  /** The edges on which a loop keeps a structure of unbounded size, and also makes a copy of it. */
  BitSet copying() {
    return copying;
  }

  /** Finds all that can be shown to have at most this order, given what is known of lower ones. */
  void saturate(int order) {
    var whole = new BitSet();
    whole.set(0, edges.size());
    var all = new ArrayList<Integer>();
    while (all.size() < template.size()) {
      all.add(all.size());
    }
    for (int before = -1; before != known.changes(); ) {
      before = known.changes();
      seek(whole, all, order);
      propagate(order);
      for (Map.Entry<BitSet, List<Integer>> loop : loops.entrySet()) {
        if (seek(loop.getKey(), loop.getValue(), order)) {
          propagate(order);
        }
      }
    }
  }

  /**
   * Bounds each count that is only ever set from bounded counts, by a lemma that all edges reset.
   */
  private void propagate(int order) {
    while (true) {
      var fed = new BitSet();
      for (int unknown = template.unknownsOf(0).size(); unknown < template.size(); unknown++) {
        fed.set(unknown, known.amount(unknown) > order);
      }
      argument.graph().alphabet().spend(template.size() / 2);
      forEachFlowOfCounts(
          (_, from, to) -> {
            if (known.amount(from) > order) {
              fed.clear(to);
            }
          });
      if (fed.isEmpty()) {
        return;
      }
      var nodes = new BitSet();
      for (int unknown = fed.nextSetBit(0); unknown >= 0; unknown = fed.nextSetBit(unknown + 1)) {
        nodes.set(template.nodeOf(unknown));
      }
      conclude(
          new BitSet(),
          into(nodes),
          it -> fed.get(it) ? Rational.ONE : Rational.ZERO,
          Map.of(),
          order);
    }
  }

  private List<Integer> into(BitSet nodes) {
    var found = new ArrayList<Integer>();
    for (int node = nodes.nextSetBit(0); node >= 0; node = nodes.nextSetBit(node + 1)) {
      found.addAll(arriving.getOrDefault(node, List.of()));
    }
    return found;
  }

  /**
   * Looks for a potential on a region that bounds some of the wanted counts. Edges from outside
   * reset it. If the region is the whole graph, it also counts the edges on which it falls.
   */
  private boolean seek(BitSet region, List<Integer> candidates, int order) {
    boolean isWhole = region.cardinality() == edges.size();
    List<Integer> wanted = candidates.stream().filter(it -> known.amount(it) > order).toList();
    var uncounted = new ArrayList<Integer>();
    var nodes = new BitSet();
    for (int edge = region.nextSetBit(0); edge >= 0; edge = region.nextSetBit(edge + 1)) {
      nodes.set(edges.get(edge).source());
      if (isWhole && known.traversals(edge) > order) {
        uncounted.add(edge);
      }
    }
    if (wanted.isEmpty() && uncounted.isEmpty()) {
      return false;
    }
    List<Integer> entering = into(nodes);
    var goals = new ArrayList<Flow>();
    uncounted.forEach(edge -> goals.add(template.flow(edge, List.of())));
    wanted.forEach(it -> goals.add(new Flow(List.of(), LinearSum.of(it), new LinearSum())));

    var first = new Attempt(region, entering, order);
    goals.forEach(goal -> first.program.watch(goal.source(), goal.target()));
    BitSet reached = first.program.strict();
    if (reached.isEmpty()) {
      return false;
    }
    var second = new Attempt(region, entering, order);
    for (int i = reached.nextSetBit(0); i >= 0; i = reached.nextSetBit(i + 1)) {
      second.program.require(goals.get(i).source(), goals.get(i).target(), Rational.ONE);
    }
    IntFunction<Rational> weights = second.program.minimize(second.start.objective());
    if (weights == null) {
      return false;
    }
    int lemma =
        conclude(
            region, entering, weights, PotentialTemplate.credits(second.credits, weights), order);
    for (int edge : uncounted) {
      Flow constants = template.flow(edge, List.of());
      Rational fall = constants.source().at(weights).minus(constants.target().at(weights));
      if (fall.signum() > 0) {
        known.learnTraversals(edge, new Fact(order, lemma, fall));
      }
    }
    return true;
  }

  /** The inequalities under which a potential on a region stays within an order. */
  private final class Attempt {
    final LinearProgram program = new LinearProgram(argument.graph().alphabet()::spend);
    final PotentialTemplate.Start start = template.new Start(program);
    final Map<Label, Integer> credits;

    Attempt(BitSet region, List<Integer> entering, int order) {
      credits = (order < Knowledge.LINEAR ? start.constantOnly() : start).cover(0);
      for (int edge : entering) {
        boolean isInside = region.get(edge);
        int times = isInside ? known.traversals(edge) : Knowledge.CONSTANT;
        for (Flow flow : template.flows(edge)) {
          if (flow.target().size() > 0 && times + known.amount(edge, flow.monomial()) > order) {
            program.require(
                isInside ? flow.source() : new LinearSum(), flow.target(), Rational.ZERO);
          }
        }
      }
    }
  }

  /** Adds the lemma that some weights make, and learns of each count that they weigh. */
  private int conclude(
      BitSet region,
      List<Integer> entering,
      IntFunction<Rational> weights,
      Map<Label, Rational> credits,
      int order) {
    var supplies = new LinkedHashMap<Integer, Lemma.Supply>();
    for (int edge : entering) {
      Lemma.@Nullable Supply supply = known.supply(template, edge, weights, !region.get(edge));
      if (supply != null) {
        supplies.put(edge, supply);
      }
    }
    var potentials = template.potentials(weights);
    int lemma = argument.add(new Lemma.Potential(potentials, credits, supplies));
    potentials.forEach(
        (node, potential) ->
            potential
                .terms()
                .forEach(
                    (monomial, weight) ->
                        known.learnAmount(
                            template.unknownsOf(node).getOrDefault(monomial, 0),
                            new Fact(order, lemma, weight))));
    return lemma;
  }
}
