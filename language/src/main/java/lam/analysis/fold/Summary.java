package lam.analysis.fold;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import lam.types.graph.Alphabet;
import lam.types.graph.Graph;
import lam.types.graph.Tree;
import org.jspecify.annotations.Nullable;

/** What folding has found: patterns that lead to one another by single moves, from the first. */
public final class Summary {
  /**
   * A step of the graph joins at most so many moves, so that a cycle without a split keeps a node.
   */
  private static final int LONGEST_STEP = 64;

  record Vertex(StatePattern pattern, List<Case> cases) {}

  /**
   * An entry of a decision tree in preorder: a split of a variable, or else a move.
   *
   * @param targets of a move: none if the run ends, and two if a proof may choose
   */
  record Case(@Nullable Integer split, List<Target> targets) {}

  record Target(int vertex, List<Tree> images) {}

  private final Alphabet alphabet;
  private final List<Vertex> vertices;

  Summary(Alphabet alphabet, List<Vertex> vertices) {
    this.alphabet = alphabet;
    this.vertices = vertices;
  }

  /** The graph of all runs. */
  public Graph graph() {
    return graph(new BitSet());
  }

  /**
   * A graph that no run leaves, if there is one. It is the greatest set of vertices in which each
   * case can go on to another of the set.
   */
  public @Nullable Graph endless() {
    var mayEnd = new BitSet();
    for (int before = -1; before < mayEnd.cardinality(); ) {
      before = mayEnd.cardinality();
      for (int vertex = vertices.size() - 1; vertex >= 0; vertex--) {
        for (Case oneCase : vertices.get(vertex).cases) {
          if (oneCase.split == null && choose(oneCase, mayEnd) == null) {
            mayEnd.set(vertex);
          }
        }
      }
    }
    return mayEnd.get(0) ? null : graph(mayEnd);
  }

  private static @Nullable Target choose(Case move, BitSet avoided) {
    for (Target target : move.targets) {
      if (!avoided.get(target.vertex)) {
        return target;
      }
    }
    return null;
  }

  /**
   * Most vertices split nothing. A step goes straight through those, which keeps the graph small.
   */
  private Graph graph(BitSet avoided) {
    var kept = new ArrayList<>(List.of(0));
    var numbers = new HashMap<>(Map.of(0, 0));
    var nodes = new ArrayList<Graph.Node>();
    while (nodes.size() < kept.size()) {
      Vertex vertex = vertices.get(kept.get(nodes.size()));
      var cases = new ArrayList<Graph.Case>();
      for (Case oneCase : vertex.cases) {
        Integer split = oneCase.split;
        if (split != null) {
          cases.add(new Graph.Split(split));
          continue;
        }
        Graph.Step step = step(oneCase, avoided);
        if (step.target() != Graph.END && numbers.putIfAbsent(step.target(), kept.size()) == null) {
          kept.add(step.target());
        }
        int target = numbers.getOrDefault(step.target(), Graph.END);
        cases.add(new Graph.Step(step.moves(), target, step.images()));
      }
      nodes.add(new Graph.Node(vertex.pattern.state(), vertex.pattern.grammars(), cases));
    }
    return new Graph(alphabet, nodes);
  }

  /** The step that starts with a move. Its target is still the number of a vertex. */
  private Graph.Step step(Case first, BitSet avoided) {
    Case last = first;
    Target target = choose(last, avoided);
    int moves = 1;
    for (; target != null && last.targets.size() == 1 && moves < LONGEST_STEP; moves++) {
      last = vertices.get(target.vertex).cases.getFirst();
      if (last.split != null) {
        break;
      }
      List<Tree> values = target.images;
      Target next = choose(last, avoided);
      target =
          next == null
              ? null
              : new Target(next.vertex, alphabet.substitute(next.images, values::get));
    }
    return target == null
        ? new Graph.Step(moves, Graph.END, List.of())
        : new Graph.Step(moves, target.vertex, target.images);
  }
}
