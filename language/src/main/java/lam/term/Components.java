package lam.term;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * Finds the strongly connected components of a directed graph, by Gabow's path-based algorithm. It
 * takes linear time, and keeps its path in an array, so a graph may be deeper than the host stack.
 *
 * <p>The components come in reverse topological order: each stands after all those that it has an
 * edge to. Within a component, the vertices stand in the order in which the search reached them.
 */
public final class Components {
  private static final int UNREACHED = -1;

  /** The position of a vertex whose component is complete. It is larger than any real one. */
  private static final int DONE = Integer.MAX_VALUE;

  private Components() {}

  /**
   * Gives the components of a graph whose vertices are numbered from 0.
   *
   * @param successors for each vertex, the vertices that it has an edge to
   */
  public static List<int[]> of(int[][] successors) {
    int count = successors.length;
    var components = new ArrayList<int[]>();
    // The vertices that were reached but have no component yet, and each one's position there.
    int[] pending = new int[count];
    int[] positions = new int[count];
    Arrays.fill(positions, UNREACHED);
    // The positions at which a component may start. An edge back to an earlier one merges them.
    int[] starts = new int[count];
    int[] path = new int[count];
    int[] edgesFollowed = new int[count];
    int pendingCount = 0;
    int startCount = 0;
    for (int root = 0; root < count; root++) {
      path[0] = root;
      for (int depth = positions[root] == UNREACHED ? 1 : 0; depth > 0; ) {
        int vertex = path[depth - 1];
        if (positions[vertex] == UNREACHED) {
          positions[vertex] = pendingCount;
          starts[startCount++] = pendingCount;
          pending[pendingCount++] = vertex;
        } else if (edgesFollowed[vertex] < successors[vertex].length) {
          int next = successors[vertex][edgesFollowed[vertex]++];
          if (positions[next] == UNREACHED) {
            path[depth++] = next;
          }
          while (positions[next] != UNREACHED && starts[startCount - 1] > positions[next]) {
            startCount--;
          }
        } else {
          depth--;
          if (starts[startCount - 1] == positions[vertex]) {
            int[] component = Arrays.copyOfRange(pending, starts[--startCount], pendingCount);
            pendingCount -= component.length;
            for (int member : component) {
              positions[member] = DONE;
            }
            components.add(component);
          }
        }
      }
    }
    return components;
  }

  /**
   * Gives the components of all that can be reached from the roots. Vertices are compared by {@code
   * equals}, and each is asked for its successors once.
   */
  public static <V> List<List<V>> of(
      Collection<? extends V> roots, Function<V, ? extends Collection<? extends V>> successors) {
    var vertices = new ArrayList<V>();
    Map<V, Integer> numbers = new HashMap<>();
    for (V root : roots) {
      number(root, vertices, numbers);
    }
    var edges = new ArrayList<int[]>();
    while (edges.size() < vertices.size()) {
      Collection<? extends V> targets = successors.apply(vertices.get(edges.size()));
      int[] row = new int[targets.size()];
      int filled = 0;
      for (V target : targets) {
        row[filled++] = number(target, vertices, numbers);
      }
      edges.add(row);
    }
    var components = new ArrayList<List<V>>();
    for (int[] members : of(edges.toArray(new int[0][]))) {
      var component = new ArrayList<V>(members.length);
      for (int member : members) {
        component.add(vertices.get(member));
      }
      components.add(component);
    }
    return components;
  }

  private static <V> int number(V vertex, List<V> vertices, Map<V, Integer> numbers) {
    Integer known = numbers.putIfAbsent(vertex, vertices.size());
    if (known != null) {
      return known;
    }
    vertices.add(vertex);
    return vertices.size() - 1;
  }
}
