package lam.analysis.growth;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import lam.analysis.growth.Argument.Sizing;
import lam.analysis.growth.PotentialTemplate.Flow;
import lam.analysis.linear.LinearProgram;
import lam.analysis.linear.LinearSum;
import lam.types.graph.Coverage.Edge;
import lam.types.graph.Grammar;
import lam.types.graph.Label;
import lam.types.graph.Lemma;
import lam.types.graph.Lemma.Estimate;
import lam.types.graph.Polynomial;
import lam.types.graph.Potentials;
import lam.types.graph.Rational;
import lam.types.graph.TreeMeasure;

/** Finds bounds with the best coefficients that the potentials of one template can give. */
record Formulas(Argument argument, PotentialTemplate template) {
  /** The level of an edge that no potential counts. It lies within all loops. */
  private static final int INNERMOST = Integer.MAX_VALUE;

  /** The counts of all labels, and the products of any two counts of recursive labels. */
  static List<List<TreeMeasure>> quadratic(List<Grammar> grammars) {
    var lengths = new ArrayList<TreeMeasure>();
    for (int variable = 0; variable < grammars.size(); variable++) {
      for (Label label : Credits.recursive(grammars.get(variable))) {
        lengths.add(TreeMeasure.count(variable, label));
      }
    }
    lengths.sort(null);
    List<List<TreeMeasure>> monomials = PotentialTemplate.counts(grammars);
    for (int i = 0; i < lengths.size(); i++) {
      for (int j = i; j < lengths.size(); j++) {
        monomials.add(List.of(lengths.get(i), lengths.get(j)));
      }
    }
    return monomials;
  }

  private LinearProgram program() {
    return new LinearProgram(argument.graph().alphabet()::spend);
  }

  private List<Edge> edges() {
    return argument.edges();
  }

  void transitions() {
    pay(edge -> Polynomial.of(Rational.of(edges().get(edge).transitions())))
        .forEach(lemma -> argument.claimTransitions(Map.of(lemma, Rational.ONE)));
  }

  void time(Sizing sizing) {
    pay(edge -> Potentials.timeOf(sizing.states().get(edge)))
        .forEach(lemma -> argument.claimTime(sizing, Map.of(lemma, Rational.ONE)));
  }

  /** The lemma with the least potential that falls by each edge's cost, if there is one. */
  private List<Integer> pay(IntFunction<Polynomial<TreeMeasure>> costs) {
    LinearProgram program = program();
    for (int edge = 0; edge < edges().size(); edge++) {
      Polynomial<TreeMeasure> cost = costs.apply(edge);
      for (Flow flow : template.flows(edge)) {
        program.require(flow.source(), flow.target(), cost.coefficient(flow.monomial()));
      }
    }
    return solve(program, 1, new int[edges().size()]);
  }

  /**
   * Bounds the space by a potential that never rises, and is at least the size of each state.
   *
   * <p>An inner loop may use up a copy of something, which the outer loop then copies again. So
   * each level of loops has a potential, and an edge of an outer loop resets those of the inner
   * ones from its own.
   */
  void space(Sizing sizing, int[] levels) {
    int innermost = countOf(levels) - 1;
    LinearProgram program = program();
    for (int edge = 0; edge < edges().size(); edge++) {
      neverRise(program, edge, levels[edge], innermost, false);
      // The first move still holds what an inner loop has left, and the others what the reset pays.
      List<List<Polynomial<TreeMeasure>>> moves = sizing.states().get(edge);
      int split = levels[edge] < innermost ? 1 : moves.size();
      cover(program, edge, innermost, moves.subList(0, split));
      cover(program, edge, Math.min(levels[edge], innermost), moves.subList(split, moves.size()));
    }
    List<Integer> lemmas = solve(program, innermost + 1, levels);
    if (!lemmas.isEmpty()) {
      argument.claimSpace(sizing, lemmas.stream().map(Formulas::potentialOf).toList());
    }
  }

  private static int countOf(int[] levels) {
    int counted = Arrays.stream(levels).filter(it -> it != INNERMOST).max().orElse(-1) + 1;
    return counted + (Arrays.stream(levels).anyMatch(it -> it == INNERMOST) ? 1 : 0);
  }

  private static Estimate potentialOf(int lemma) {
    return new Estimate(Rational.ZERO, Map.of(lemma, Rational.ONE));
  }

  /** The weights of each level's potential follow those of the level before. */
  private LinearSum at(int level, LinearSum weights) {
    return level == 0 ? weights : weights.shifted(level * template.size());
  }

  private void neverRise(LinearProgram program, int edge, int own, int innermost, boolean watches) {
    for (int level = 0; level <= innermost; level++) {
      for (Flow flow : template.flows(edge)) {
        LinearSum source = at(Math.min(level, own), flow.source());
        if (watches && level == innermost && flow.isConstant()) {
          program.watch(source, at(level, flow.target()));
        } else if (flow.target().size() > 0) {
          program.require(source, at(level, flow.target()), Rational.ZERO);
        }
      }
    }
  }

  private void cover(
      LinearProgram program, int edge, int level, List<List<Polynomial<TreeMeasure>>> moves) {
    var peak = new Polynomial<TreeMeasure>();
    moves.forEach(states -> states.forEach(peak::raiseTo));
    peak.terms()
        .forEach(
            (monomial, size) ->
                program.require(
                    at(level, template.flow(edge, monomial).source()), new LinearSum(), size));
  }

  /**
   * The level of each edge among the nested loops. An edge has level 0 if a potential that never
   * rises falls on it, level 1 if one does so that only edges of level 0 reset, and so on.
   */
  int[] levels() {
    int[] levels = new int[edges().size()];
    Arrays.fill(levels, INNERMOST);
    for (int level = 0; ; level++) {
      LinearProgram program = program();
      var open = new ArrayList<Integer>();
      for (int edge = 0; edge < levels.length; edge++) {
        neverRise(program, edge, levels[edge], level, levels[edge] == INNERMOST);
        if (levels[edge] == INNERMOST) {
          open.add(edge);
        }
      }
      BitSet falling = program.strict();
      for (int i = 0; i < open.size(); i++) {
        levels[open.get(i)] = falling.get(i) ? level : INNERMOST;
      }
      if (falling.isEmpty() || falling.cardinality() == open.size()) {
        return levels;
      }
    }
  }

  /** Two levels, of which the outer has just the given edges. */
  int[] levels(BitSet outer) {
    int[] levels = new int[edges().size()];
    Arrays.setAll(levels, edge -> outer.get(edge) ? 0 : INNERMOST);
    return levels;
  }

  /** Solves for the least formula over so many levels, and gives each level's lemma, if any. */
  private List<Integer> solve(LinearProgram program, int count, int[] levels) {
    PotentialTemplate.Start start = template.new Start(program);
    var credits = new ArrayList<Map<Label, Integer>>();
    for (int level = 0; level < count; level++) {
      credits.add(start.cover(level * template.size()));
    }
    IntFunction<Rational> values = program.minimize(start.objective());
    var lemmas = new ArrayList<Integer>();
    for (int level = 0; values != null && level < count; level++) {
      var resets = new LinkedHashMap<Integer, Lemma.Supply>();
      for (int edge = 0; edge < levels.length; edge++) {
        if (levels[edge] < level) {
          resets.put(edge, new Lemma.Supply(potentialOf(lemmas.get(levels[edge])), null));
        }
      }
      int offset = level * template.size();
      lemmas.add(
          argument.add(
              new Lemma.Potential(
                  template.potentials(unknown -> values.apply(offset + unknown)),
                  PotentialTemplate.credits(credits.get(level), values),
                  resets)));
    }
    return lemmas;
  }
}
