package lam.run.profile;

import java.util.Arrays;

/**
 * The dominator tree of a graph without cycles, whose root is node 0. A node dominates another if
 * every path to that other passes through it. In a heap, it alone keeps the other alive.
 *
 * <p>Nodes are added in topological order, so a node's immediate dominator is the lowest common
 * ancestor of its predecessors. Skew-binary jump pointers find that in logarithmic time, which
 * matters on the long chains that a leak consists of.
 */
final class Dominators {
  private static final int NONE = -1;

  private final int[] parent;
  private final int[] jump;
  private final int[] depth;

  Dominators(int nodes) {
    parent = new int[nodes];
    jump = new int[nodes];
    depth = new int[nodes];
    Arrays.fill(parent, 1, nodes, NONE);
  }

  /** Adds an edge from a node that is {@linkplain #settle settled} to one that is not. */
  void edge(int from, int to) {
    parent[to] = parent[to] == NONE ? from : commonAncestor(parent[to], from);
  }

  /** Puts a node into the tree, once all edges to it have been added. */
  void settle(int node) {
    int up = parent[node];
    depth[node] = depth[up] + 1;
    boolean isEven = depth[up] - depth[jump[up]] == depth[jump[up]] - depth[jump[jump[up]]];
    jump[node] = isEven ? jump[jump[up]] : up;
  }

  /** The immediate dominator of a settled node. */
  int parent(int node) {
    return parent[node];
  }

  private int commonAncestor(int one, int other) {
    int deep = depth[one] < depth[other] ? other : one;
    int high = depth[one] < depth[other] ? one : other;
    while (depth[deep] > depth[high]) {
      deep = depth[jump[deep]] >= depth[high] ? jump[deep] : parent[deep];
    }
    while (deep != high) {
      boolean jumpsPast = jump[deep] == jump[high];
      deep = jumpsPast ? parent[deep] : jump[deep];
      high = jumpsPast ? parent[high] : jump[high];
    }
    return deep;
  }
}
