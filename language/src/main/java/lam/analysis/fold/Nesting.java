package lam.analysis.fold;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import lam.term.Dag;
import lam.types.graph.Alphabet;
import lam.types.graph.Label;
import lam.types.graph.Tree;

/**
 * Records how deeply each label nests: the most times that it occurs on one path of any tree that
 * has been shown. A label that nests deeper in longer runs is recursive, and folding must cut
 * there.
 */
public final class Nesting {
  private static final int[] NONE = {};

  /** An entry of a tree's table has a label's number above its depth, so tables sort by label. */
  private static final int DEPTH_BITS = 8;

  private static final int DEEPEST = (1 << DEPTH_BITS) - 1;

  private final Alphabet alphabet;
  private final Map<Tree, int[]> tables = new HashMap<>();
  private final Map<Label, Integer> depths = new HashMap<>();

  public Nesting(Alphabet alphabet) {
    this.alphabet = alphabet;
  }

  /** Shows the states of up to so many moves from a state without variables. */
  public Nesting observe(TreeMachine machine, Tree start, int moves) {
    var todo = new ArrayDeque<>(List.of(start));
    for (int made = 0; made < moves && !todo.isEmpty(); made++) {
      show(todo.element());
      todo.addAll(machine.move(todo.remove()).next());
    }
    tables.clear();
    return this;
  }

  void show(Tree root) {
    Dag.fold(root, tables, Tree::children, this::table);
  }

  /** The depth of each label that has been seen. */
  Map<Label, Integer> depths() {
    return depths;
  }

  int of(Label label) {
    return depths.getOrDefault(label, 0);
  }

  private int[] table(Tree tree, List<int[]> children) {
    if (tree.isVariable()) {
      return NONE;
    }
    int[] below = NONE;
    for (int[] child : children) {
      below = merge(below, child);
    }
    int key = tree.label().number() << DEPTH_BITS;
    int at = -Arrays.binarySearch(below, key) - 1;
    boolean occurs = at < below.length && below[at] - key <= DEEPEST;
    int depth = occurs ? Math.min(below[at] - key + 1, DEEPEST) : 1;
    depths.merge(tree.label(), depth, Math::max);
    return merge(below, new int[] {key + depth});
  }

  /** The larger depth of each label in two tables. */
  private int[] merge(int[] left, int[] right) {
    if (left.length == 0) {
      return right;
    }
    alphabet.spend((left.length + right.length) / Long.BYTES);
    int[] both = new int[left.length + right.length];
    int count = 0;
    for (int l = 0, r = 0; l < left.length || r < right.length; ) {
      int next =
          r == right.length || (l < left.length && left[l] < right[r]) ? left[l++] : right[r++];
      boolean isSameLabel = count > 0 && both[count - 1] >> DEPTH_BITS == next >> DEPTH_BITS;
      both[isSameLabel ? count - 1 : count++] = next;
    }
    return Arrays.copyOf(both, count);
  }
}
