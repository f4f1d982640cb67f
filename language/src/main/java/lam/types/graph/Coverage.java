package lam.types.graph;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import lam.types.graph.Graph.Case;
import lam.types.graph.Graph.Node;
import lam.types.graph.PatternMachine.Move;

/**
 * Checks that a graph is closed under the machine's moves: each instance of a node falls under one
 * of its cases, and that case leads to an instance of its target. By induction, a run that starts
 * in an instance of a node then follows a path of the graph.
 */
public final class Coverage {
  /**
   * A step that has been checked.
   *
   * @param refinement the instances of the source node that take this step
   * @param images the values of the target's variables, over the variables of the refinement
   */
  public record Edge(
      int source, Refinement refinement, List<Move> moves, int target, List<Tree> images) {

    public boolean ends() {
      return target == Graph.END;
    }

    public long transitions() {
      return moves.stream().mapToLong(Move::transitions).sum();
    }
  }

  private final Graph graph;
  private final Alphabet alphabet;
  private final PatternMachine machine;
  private final List<Edge> edges = new ArrayList<>();

  private Coverage(Graph graph, PatternMachine machine) {
    this.graph = graph;
    alphabet = graph.alphabet();
    this.machine = machine;
  }

  /** Gives the steps of all nodes, in order. Throws {@link Refuted} if the graph is not closed. */
  public static List<Edge> check(Graph graph, PatternMachine machine) {
    var coverage = new Coverage(graph, machine);
    for (int number = 0; number < graph.nodes().size(); number++) {
      try {
        coverage.node(number);
      } catch (Refuted refuted) {
        throw refuted.at("nodes[" + number + "]");
      }
    }
    return coverage.edges;
  }

  private void node(int number) {
    Node node = graph.nodes().get(number);
    requireVariables(List.of(node.pattern()), node.grammars().size());
    var open = new ArrayDeque<>(List.of(Refinement.of(alphabet, node.pattern(), node.grammars())));
    Iterator<Case> cases = node.cases().iterator();
    while (!open.isEmpty()) {
      Refuted.unless(cases.hasNext(), "a case is missing");
      Refinement refinement = open.pop();
      switch (cases.next()) {
        case Graph.Split(int variable) -> {
          Refuted.unless(variable < refinement.grammars().size(), "a split has no such variable");
          refinement.split(alphabet, variable).reversed().forEach(open::push);
        }
        case Graph.Step step -> edges.add(step(number, refinement, step));
      }
    }
    Refuted.unless(!cases.hasNext(), "a case is left over");
  }

  private Edge step(int source, Refinement refinement, Graph.Step step) {
    Refuted.unless(step.moves() > 0, "a step must make a move");
    var moves = new ArrayList<Move>();
    List<Tree> next = List.of(machine.erase(refinement.state()));
    while (moves.size() < step.moves()) {
      Refuted.unless(next.size() == 1, "a step goes on beyond a choice, or beyond the run's end");
      try {
        moves.add(machine.move(next.getFirst()));
      } catch (Tree.Undecided undecided) {
        throw new Refuted(
            "a step depends on variable " + undecided.variable() + ", which is not split");
      }
      next = moves.getLast().next();
    }
    if (step.target() == Graph.END) {
      Refuted.unless(next.isEmpty(), "a step has no target, but the run goes on");
    } else {
      Refuted.unless(
          next.contains(machine.erase(instance(step, refinement.grammars()))),
          "a step does not lead to the state that it claims");
    }
    return new Edge(source, refinement, moves, step.target(), step.images());
  }

  /** The instance of its target that a step claims to reach. */
  private Tree instance(Graph.Step step, List<Grammar> grammars) {
    Refuted.unless(step.target() < graph.nodes().size(), "a step's target does not exist");
    Node target = graph.nodes().get(step.target());
    List<Tree> images = step.images();
    Refuted.unless(images.size() == target.grammars().size(), "a step lacks an image, or has more");
    requireVariables(images, grammars.size());
    requireVariables(List.of(target.pattern()), images.size());
    for (int i = 0; i < images.size(); i++) {
      Refuted.unless(
          target.grammars().get(i).includes(Grammar.of(alphabet, images.get(i), grammars)),
          "an image does not lie in the grammar of its variable");
    }
    return alphabet.substitute(List.of(target.pattern()), images::get).getFirst();
  }

  private void requireVariables(List<Tree> roots, int count) {
    var seen = new HashSet<>(roots);
    for (var todo = new ArrayDeque<>(roots); !todo.isEmpty(); ) {
      Tree tree = todo.pop();
      alphabet.spend(1L + tree.children().size());
      Refuted.unless(!tree.isVariable() || tree.variable() < count, "a variable has no grammar");
      for (Tree child : tree.children()) {
        if (child.hasVariables() && seen.add(child)) {
          todo.push(child);
        }
      }
    }
  }
}
