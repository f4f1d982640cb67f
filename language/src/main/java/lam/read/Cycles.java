package lam.read;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Finds the strongly connected components of a graph, by Gabow's method. */
final class Cycles {
  /** The place of a node whose group is complete. */
  private static final int DONE = Integer.MAX_VALUE;

  private Cycles() {}

  /** The groups of nodes that all reach each other. Each comes after those that it needs. */
  static <N> List<List<N>> groups(List<N> nodes, Function<N, Collection<N>> needs) {
    record Visit<N>(int place, Iterator<N> next) {}

    var groups = new ArrayList<List<N>>();
    // The nodes that have no group yet, their places in that list, and where groups may start.
    var waiting = new ArrayList<N>();
    Map<N, Integer> places = new HashMap<>();
    var starts = new ArrayDeque<Integer>();
    var path = new ArrayDeque<Visit<N>>();
    path.push(new Visit<>(-1, nodes.iterator()));
    while (path.size() > 1 || path.element().next.hasNext()) {
      if (path.element().next.hasNext()) {
        N node = path.element().next.next();
        Integer place = places.putIfAbsent(node, waiting.size());
        if (place == null) {
          starts.push(waiting.size());
          path.push(new Visit<>(waiting.size(), needs.apply(node).iterator()));
          waiting.add(node);
        }
        while (place != null && !starts.isEmpty() && starts.element() > place) {
          starts.pop();
        }
      } else if (path.pop().place == starts.element()) {
        List<N> group = waiting.subList(starts.pop(), waiting.size());
        groups.add(new ArrayList<>(group));
        group.forEach(node -> places.put(node, DONE));
        group.clear();
      }
    }
    return groups;
  }
}
