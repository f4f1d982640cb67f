package lam.tests.bound;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import lam.term.Components;
import org.junit.jupiter.api.Test;

/** Strongly connected components, against the transitive closure. */
class ComponentsTest {
  /** Warshall's algorithm, with each vertex reaching itself. */
  private static boolean[][] reachability(int[][] graph) {
    var reaches = new boolean[graph.length][graph.length];
    for (int from = 0; from < graph.length; from++) {
      reaches[from][from] = true;
      for (int to : graph[from]) {
        reaches[from][to] = true;
      }
    }
    for (int via = 0; via < graph.length; via++) {
      for (boolean[] row : reaches) {
        for (int to = 0; to < graph.length; to++) {
          row[to] |= row[via] && reaches[via][to];
        }
      }
    }
    return reaches;
  }

  @Test
  void verticesShareAComponentExactlyIfTheyReachEachOther() {
    var random = new Random(1);
    for (int trial = 0; trial < 500; trial++) {
      int count = 1 + random.nextInt(12);
      var graph = new int[count][];
      Arrays.setAll(graph, _ -> random.ints(random.nextInt(3), 0, count).toArray());
      List<int[]> components = Components.of(graph);
      assertEquals(count, components.stream().mapToInt(it -> it.length).sum());
      int[] rank = new int[count];
      for (int i = 0; i < components.size(); i++) {
        for (int vertex : components.get(i)) {
          rank[vertex] = i;
        }
      }
      boolean[][] reaches = reachability(graph);
      for (int a = 0; a < count; a++) {
        for (int b = 0; b < count; b++) {
          assertEquals(reaches[a][b] && reaches[b][a], rank[a] == rank[b]);
          assertTrue(!reaches[a][b] || rank[b] <= rank[a]);
        }
      }
    }
  }

  @Test
  void aGraphMayBeDeeperThanTheHostStack() {
    var ring = new int[500_000][];
    Arrays.setAll(ring, vertex -> new int[] {(vertex + 1) % ring.length});
    assertEquals(1, Components.of(ring).size());
  }

  @Test
  void verticesAreFoundFromTheRoots() {
    Map<String, List<String>> graph =
        Map.of("a", List.of("b"), "b", List.of("a", "c"), "c", List.of(), "d", List.of("a"));
    assertEquals(
        List.of(List.of("c"), List.of("a", "b")), Components.<String>of(List.of("a"), graph::get));
  }
}
