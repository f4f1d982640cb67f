package lam.analysis.invariant;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import lam.analysis.fold.TreeMachine;
import lam.analysis.invariant.Saturation.Target;
import lam.types.graph.Alphabet;
import lam.types.graph.Grammar;
import lam.types.graph.Graph;
import lam.types.graph.Label;
import lam.types.graph.Tree;

/**
 * Writes a finished saturation as a graph for the checker. The checker's grammars relate only a
 * label and its children's labels, so each production gets a label of its own.
 */
final class SortGraph {
  /** Some instances of a node. Its variables are numbered as the checker numbers them. */
  private final class Branch implements Sorts.Naming {
    final Tree state;
    final List<Sort> variables;

    Branch(Tree state, List<Sort> variables) {
      this.state = state;
      this.variables = variables;
    }

    @Override
    public Sort sortOf(Tree variable) {
      return variables.get(variable.variable());
    }

    @Override
    public Tree tree(Tree production, List<Tree> children) {
      return alphabet.tree(labelOf(production), children);
    }

    /** The instances in which a variable is made by one production. */
    Branch with(int variable, Tree production) {
      var more = new ArrayList<>(variables);
      Tree value = numbered(production, more);
      List<Tree> refined =
          alphabet.substitute(List.of(state), it -> it == variable ? value : alphabet.variable(it));
      return new Branch(refined.getFirst(), more);
    }
  }

  private final TreeMachine machine;
  private final Alphabet alphabet;
  private final Saturation saturation;
  private final Sorts sorts;
  private final Map<Tree, Label> labels = new HashMap<>();
  private final Map<Sort, Grammar> grammars = new HashMap<>();
  private final List<Tree> reached = new ArrayList<>();
  private final Map<Tree, Integer> numbers = new HashMap<>();

  private SortGraph(TreeMachine machine, Saturation saturation) {
    this.machine = machine;
    this.saturation = saturation;
    alphabet = machine.alphabet();
    sorts = saturation.sorts();
    for (Sort sort : sorts.all()) {
      sort.productions.forEach(it -> labels.computeIfAbsent(it, _ -> alphabet.alias(it.label())));
    }
  }

  static Invariant of(Tree start, TreeMachine machine, Saturation saturation) {
    return new SortGraph(machine, saturation).from(start);
  }

  private Invariant from(Tree start) {
    List<Tree> images = step(List.of(start), new Branch(start, List.of())).images();
    var nodes = new ArrayList<Graph.Node>();
    while (nodes.size() < reached.size()) {
      nodes.add(node(reached.get(nodes.size())));
    }
    return new Invariant(nodes, images);
  }

  private Label labelOf(Tree production) {
    return requireNonNull(labels.get(production));
  }

  /** Gives each child that stands for a sort the next free number, and lists that sort. */
  private Tree numbered(Tree parent, List<Sort> variables) {
    var children = new ArrayList<Tree>();
    for (Tree child : parent.children()) {
      children.add(child.isVariable() ? alphabet.variable(variables.size()) : child);
      if (child.isVariable()) {
        variables.add(sorts.of(child));
      }
    }
    return alphabet.tree(parent.label(), children);
  }

  private Graph.Node node(Tree state) {
    var variables = new ArrayList<Sort>();
    Tree pattern = numbered(state, variables);
    var cases = new ArrayList<Graph.Case>();
    for (var open = new ArrayDeque<>(List.of(new Branch(pattern, variables))); !open.isEmpty(); ) {
      Branch branch = open.pop();
      try {
        cases.add(step(machine.move(branch.state).next(), branch));
      } catch (Tree.Undecided needed) {
        cases.add(new Graph.Split(needed.variable()));
        var productions = new ArrayList<>(branch.variables.get(needed.variable()).productions);
        productions.sort(Comparator.comparingInt(it -> labelOf(it).number()));
        productions.reversed().forEach(it -> open.push(branch.with(needed.variable(), it)));
      }
    }
    return new Graph.Node(
        pattern,
        variables.stream().map(it -> grammars.computeIfAbsent(it, this::grammar)).toList(),
        cases);
  }

  private Graph.Step step(List<Tree> next, Branch branch) {
    Target target = saturation.follow(next, branch);
    if (numbers.putIfAbsent(target.node(), reached.size()) == null) {
      reached.add(target.node());
    }
    return new Graph.Step(1, requireNonNull(numbers.get(target.node())), target.images());
  }

  private Grammar grammar(Sort root) {
    var arcs = new ArrayList<Alphabet.Arc>();
    var seen = new HashSet<>(root.productions);
    for (var todo = new ArrayDeque<>(root.productions); !todo.isEmpty(); ) {
      Tree parent = todo.pop();
      for (int i = 0; i < parent.children().size(); i++) {
        for (Tree child : sorts.of(parent.child(i)).productions) {
          alphabet.spend(1);
          arcs.add(alphabet.arc(labelOf(parent), i, labelOf(child)));
          if (seen.add(child)) {
            todo.push(child);
          }
        }
      }
    }
    return Grammar.of(alphabet, root.productions.stream().map(this::labelOf).toList(), arcs);
  }
}
