package lam.analysis.growth;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import lam.term.Components;
import lam.types.graph.Grammar;
import lam.types.graph.Graph;
import lam.types.graph.Label;
import lam.types.graph.Rational;

/** Finds the labels by whose numbers the trees of a grammar are best measured. */
final class Credits {
  private Credits() {}

  private static List<Label> children(Grammar grammar, Label parent) {
    var children = new ArrayList<Label>();
    for (int position = 0; position < parent.arity(); position++) {
      children.addAll(grammar.below(parent, position));
    }
    return children;
  }

  private static boolean isCycle(List<Label> component, Function<Label, List<Label>> children) {
    return component.size() > 1
        || children.apply(component.getFirst()).contains(component.getFirst());
  }

  /** The labels that can occur any number of times on one path of a tree. */
  static List<Label> recursive(Grammar grammar) {
    Function<Label, List<Label>> children = label -> children(grammar, label);
    var recursive = new ArrayList<Label>();
    for (List<Label> component : Components.of(grammar.roots(), children)) {
      if (isCycle(component, children)) {
        recursive.addAll(component);
      }
    }
    return recursive;
  }

  /**
   * Credits under which a size is charged to few labels: the recursive ones, or with marks, the
   * marked ones. Each other label's parent pays for it.
   */
  static Map<Grammar, Map<Label, Rational>> coarse(Graph graph, Set<Label> marks) {
    var all = new HashMap<Grammar, Map<Label, Rational>>();
    for (Graph.Node node : graph.nodes()) {
      node.grammars().forEach(grammar -> all.computeIfAbsent(grammar, _ -> coarse(grammar, marks)));
    }
    return all;
  }

  private static Map<Label, Rational> coarse(Grammar grammar, Set<Label> marks) {
    Function<Label, List<Label>> children =
        label -> marks.contains(label) ? List.of() : children(grammar, label);
    var credits = new LinkedHashMap<Label, Rational>();
    // Each component comes after those below it, so the credits of a label's children are known.
    for (List<Label> component : Components.of(grammar.labels(), children)) {
      Label label = component.getFirst();
      if (!marks.contains(label) && !isCycle(component, children)) {
        Rational credit = Rational.of(label.pointers());
        for (int position = 0; position < label.arity(); position++) {
          credit =
              credit.plus(
                  grammar.below(label, position).stream()
                      .map(child -> credits.getOrDefault(child, Rational.ZERO))
                      .reduce(Rational.ZERO, Rational::max));
        }
        if (credit.signum() > 0) {
          credits.put(label, credit);
        }
      }
    }
    return credits;
  }

  /**
   * Few labels that break every cycle of the grammars, found greedily. A tree's size is linear in
   * the number of those labels. Inputs take no space, so their labels are left out.
   */
  static Set<Label> marks(Graph graph) {
    var grammars = new LinkedHashSet<Grammar>();
    graph.nodes().forEach(node -> grammars.addAll(node.grammars()));
    var arcs = new LinkedHashMap<Label, Set<Label>>();
    for (Grammar grammar : grammars) {
      for (var arc : grammar.arcs()) {
        if (arc.child().kind() != Label.Kind.INPUT) {
          arcs.computeIfAbsent(arc.parent(), _ -> new LinkedHashSet<>()).add(arc.child());
        }
      }
    }
    var marks = new LinkedHashSet<Label>();
    for (int before = -1; before < marks.size(); ) {
      before = marks.size();
      graph.alphabet().spend(arcs.size());
      for (List<Label> component :
          Components.of(arcs.keySet(), it -> arcs.getOrDefault(it, Set.of()))) {
        var degrees = new LinkedHashMap<Label, Integer>();
        Set<Label> members = Set.copyOf(component);
        for (Label parent : component) {
          for (Label child : arcs.getOrDefault(parent, Set.of())) {
            if (members.contains(child)) {
              degrees.merge(parent, 1, Integer::sum);
              degrees.merge(child, 1, Integer::sum);
            }
          }
        }
        degrees.entrySet().stream()
            .max(Map.Entry.comparingByValue())
            .ifPresent(it -> marks.add(it.getKey()));
      }
      arcs.keySet().removeAll(marks);
    }
    return marks;
  }
}
