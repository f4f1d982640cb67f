package lam.term;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;

/** Recursion over an acyclic graph, without the host stack and with each node visited once. */
public final class Dag {
  private Dag() {}

  /**
   * The value of {@code root}, where a node's value is {@code combine} of the node and its
   * children's values. {@code known} remembers values, within this call and between calls.
   */
  public static <N, V> V fold(
      N root,
      Map<N, V> known,
      Function<N, List<? extends N>> children,
      BiFunction<N, List<V>, V> combine) {
    record Visit<N, V>(N node, List<? extends N> children, List<V> values) {}

    var path = new ArrayDeque<Visit<N, V>>();
    path.push(new Visit<>(root, List.of(root), new ArrayList<>(1)));
    while (true) {
      Visit<N, V> visit = Objects.requireNonNull(path.peek());
      if (visit.values.size() < visit.children.size()) {
        N child = visit.children.get(visit.values.size());
        V value = known.get(child);
        if (value != null) {
          visit.values.add(value);
        } else {
          List<? extends N> below = children.apply(child);
          path.push(new Visit<>(child, below, new ArrayList<>(below.size())));
        }
      } else if (path.size() == 1) {
        return visit.values.getFirst();
      } else {
        known.put(path.pop().node, combine.apply(visit.node, visit.values));
      }
    }
  }
}
