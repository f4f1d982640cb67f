package lam.analysis.invariant;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import lam.term.Term;
import lam.types.graph.Graph;
import lam.types.graph.Label;
import lam.types.graph.Tree;

/** Finds code to show the user for a proof that has no rounds. */
public final class ProofLoop {
  private ProofLoop() {}

  /**
   * The code that the nodes of one loop of a graph enter. The loop takes the last case of each
   * node, since the first ones belong to the closures that the program starts with.
   */
  public static List<Term> code(Graph graph) {
    var positions = new HashMap<Integer, Integer>();
    var entered = new ArrayList<Term>();
    int number = 0;
    while (positions.putIfAbsent(number, entered.size()) == null) {
      Graph.Node node = graph.nodes().get(number);
      Tree focus = node.pattern().child(0);
      Label label =
          focus.isVariable()
              ? node.grammars().get(focus.variable()).roots().getLast()
              : focus.label();
      Term term = label.term();
      if (term != null) {
        entered.add(term);
      }
      number = ((Graph.Step) node.cases().getLast()).target();
    }
    return entered.subList(positions.getOrDefault(number, 0), entered.size());
  }
}
