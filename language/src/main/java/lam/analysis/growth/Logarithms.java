package lam.analysis.growth;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import lam.analysis.growth.PotentialTemplate.Flow;
import lam.analysis.linear.LinearProgram;
import lam.analysis.linear.LinearSum;
import lam.types.graph.Grammar;
import lam.types.graph.Label;
import lam.types.graph.Lemma;
import lam.types.graph.Lemmas;
import lam.types.graph.Measuring;
import lam.types.graph.Polynomial;
import lam.types.graph.Rational;
import lam.types.graph.TreeMeasure;

/**
 * Shows that a structure is only logarithmically long, as a binary counter is. The potential is
 * something like the counter's value: each cell weighs 3/2 times as much as the one before it. If
 * that value stays polynomial in n, the number of cells is O(log n).
 *
 * <p>While a counter is being changed, its cells lie in several variables. A cell's weight is then
 * multiplied by the powers of the variables that hold the cells before it.
 */
record Logarithms(Argument argument, PotentialTemplate counts, Knowledge known) {

  /** Looks for such a potential, in which the powers of up to so many variables are multiplied. */
  void seek(int factors) {
    var template = new PotentialTemplate(argument, grammars -> monomials(grammars, factors));
    // A variable is short if the weight of any product of powers that it occurs in is positive.
    var goals = new LinkedHashMap<List<Integer>, LinearSum>();
    for (int unknown = 0; unknown < template.size(); unknown++) {
      List<TreeMeasure> monomial = template.monomialOf(unknown);
      if (monomial.stream().allMatch(it -> it.kind() == TreeMeasure.Kind.POWER)) {
        for (TreeMeasure power : monomial) {
          goals
              .computeIfAbsent(
                  List.of(template.nodeOf(unknown), power.variable()), _ -> new LinearSum())
              .plus(unknown, Rational.ONE);
        }
      }
    }
    List<LinearSum> sums = List.copyOf(goals.values());
    LinearProgram first = program(template);
    sums.forEach(sum -> first.watch(sum, new LinearSum()));
    BitSet reached = first.strict();
    if (reached.isEmpty()) {
      return;
    }
    LinearProgram second = program(template);
    for (int i = reached.nextSetBit(0); i >= 0; i = reached.nextSetBit(i + 1)) {
      // The checker wants one weight of at least 1, which a sum this large must have.
      second.require(sums.get(i), new LinearSum(), Rational.of(sums.get(i).size()));
    }
    IntFunction<Rational> weights = second.minimize(Map.of());
    if (weights != null) {
      conclude(template, weights);
    }
  }

  /** A product of powers, by itself or times a sum over another variable. */
  private List<List<TreeMeasure>> monomials(List<Grammar> grammars, int factors) {
    var marked = new BitSet();
    var products = new ArrayList<List<TreeMeasure>>(List.of(List.of()));
    for (int variable = 0; variable < grammars.size(); variable++) {
      marked.set(variable, Measuring.hasMarks(grammars.get(variable), argument.marks()));
      for (int i = products.size() - 1; i >= 0 && marked.get(variable); i--) {
        if (products.get(i).size() < factors) {
          products.add(times(products.get(i), TreeMeasure.power(variable)));
        }
      }
    }
    var monomials = new ArrayList<>(products.subList(1, products.size()));
    for (List<TreeMeasure> product : products) {
      for (int variable = 0; variable < grammars.size(); variable++) {
        List<TreeMeasure.Kind> kinds =
            marked.get(variable)
                ? List.of(TreeMeasure.Kind.DOWN, TreeMeasure.Kind.UP)
                : product.isEmpty() ? List.of() : List.of(TreeMeasure.Kind.COUNT);
        for (TreeMeasure.Kind kind :
            product.contains(TreeMeasure.power(variable)) ? List.<TreeMeasure.Kind>of() : kinds) {
          for (Label label : grammars.get(variable).labels()) {
            monomials.add(times(product, new TreeMeasure(variable, kind, label.number())));
          }
        }
      }
    }
    return monomials;
  }

  private static List<TreeMeasure> times(List<TreeMeasure> monomial, TreeMeasure measure) {
    var product = new ArrayList<>(monomial);
    product.add(measure);
    product.sort(null);
    return product;
  }

  /** An edge that is taken polynomially often may add anything of polynomial size. */
  private LinearProgram program(PotentialTemplate template) {
    var program = new LinearProgram(argument.graph().alphabet()::spend);
    for (int edge = 0; edge < argument.edges().size(); edge++) {
      for (Flow flow : template.flows(edge)) {
        if (flow.target().size() > 0
            && known.traversals(edge) + known.amount(edge, flow.monomial()) >= Knowledge.UNKNOWN) {
          program.require(flow.source(), flow.target(), Rational.ZERO);
        }
      }
    }
    return program;
  }

  private void conclude(PotentialTemplate template, IntFunction<Rational> weights) {
    var supplies = new LinkedHashMap<Integer, Lemma.Supply>();
    for (int edge = 0; edge < argument.edges().size(); edge++) {
      Lemma.Supply supply = known.supply(template, edge, weights, false);
      if (supply != null) {
        supplies.put(edge, supply);
      }
    }
    Map<Integer, Polynomial<TreeMeasure>> potentials = template.potentials(weights);
    int value = argument.add(new Lemma.Potential(potentials, Map.of(), supplies));
    var fact =
        new Knowledge.Fact(Knowledge.LOG, argument.add(new Lemma.Logarithm(value)), Rational.ONE);
    for (Map.Entry<Integer, Polynomial<TreeMeasure>> node : potentials.entrySet()) {
      for (int variable : Lemmas.underPowers(node.getValue())) {
        for (Label mark : argument.marks()) {
          Integer unknown =
              counts.unknownsOf(node.getKey()).get(List.of(TreeMeasure.count(variable, mark)));
          if (unknown != null) {
            known.learnAmount(unknown, fact);
          }
        }
      }
    }
  }
}
