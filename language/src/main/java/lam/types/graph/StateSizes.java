package lam.types.graph;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import lam.term.Dag;
import lam.types.graph.Coverage.Edge;

/** Bounds the size of each state on an edge by a linear form in the measures of its variables. */
public final class StateSizes {
  private final Alphabet alphabet;
  private final Map<Grammar, Map<Label, Rational>> credits;

  /** The size of a tree: a constant, and how often the size of each variable is added. */
  private final Map<Tree, Polynomial<Integer>> known = new HashMap<>();

  /** {@code credits} has those of the {@link Charges} for the grammars of the nodes' variables. */
  public StateSizes(Alphabet alphabet, Map<Grammar, Map<Label, Rational>> credits) {
    this.alphabet = alphabet;
    this.credits = credits;
  }

  /** The bounds on the states of an edge, a list for each move. */
  public List<List<Polynomial<TreeMeasure>>> of(Edge edge) {
    var variables = new HashMap<Integer, Polynomial<TreeMeasure>>();
    var moves = new ArrayList<List<Polynomial<TreeMeasure>>>();
    for (PatternMachine.Move move : edge.moves()) {
      moves.add(new ArrayList<>());
      for (List<Tree> parts : move.states()) {
        var sum = new Polynomial<Integer>();
        parts.forEach(part -> sum.add(of(part)));
        var size = Polynomial.<TreeMeasure>of(sum.constant());
        for (Map.Entry<List<Integer>, Rational> term : sum.terms().entrySet()) {
          for (int variable : term.getKey()) {
            size.add(
                term.getValue(),
                variables.computeIfAbsent(variable, _ -> of(variable, edge.refinement())));
          }
        }
        alphabet.spend(size.terms().size());
        moves.getLast().add(size);
      }
    }
    return moves;
  }

  private Polynomial<Integer> of(Tree root) {
    Polynomial<Integer> found = known.get(root);
    return found != null ? found : Dag.fold(root, known, Tree::children, this::add);
  }

  private Polynomial<Integer> add(Tree tree, List<Polynomial<Integer>> children) {
    if (tree.isVariable()) {
      return Polynomial.variable(tree.variable());
    }
    var size = Polynomial.<Integer>of(Rational.of(tree.label().pointers()));
    children.forEach(size::add);
    alphabet.spend(size.terms().size());
    return size;
  }

  private Polynomial<TreeMeasure> of(int variable, Refinement refinement) {
    Charges charges =
        Charges.of(
            refinement.grammars().get(variable),
            label -> Rational.of(label.pointers()),
            credits.getOrDefault(refinement.origins().get(variable), Map.of()));
    var size = Polynomial.<TreeMeasure>of(charges.constant());
    charges
        .perLabel()
        .forEach((label, it) -> size.add(List.of(TreeMeasure.count(variable, label)), it));
    return size;
  }
}
