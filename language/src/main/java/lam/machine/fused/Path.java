package lam.machine.fused;

import com.oracle.truffle.api.nodes.ExplodeLoop;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import lam.machine.Closure;
import lam.machine.Code;
import lam.machine.nodes.Block;
import org.jspecify.annotations.Nullable;

/**
 * A node of a tree of laps. It runs from a closure of known shape up to a head that is not known,
 * and there branches on that head's shape. If no branch fits, the lap leaves by the exit.
 */
final class Path {
  static final Comparator<Path> MOST_VISITED = Comparator.comparingLong(path -> -path.visits);

  final @Nullable Path parent;

  /** What a guard finds on top of the stack, by value, when that is an argument of any shape. */
  private static final int VALUE = -1;

  /** Code of the shape that leads here. */
  final Block code;

  final int shape;

  /** How many entries a closure of that shape has, and the first of the cells that they go to. */
  final int entries;

  final int target;

  /** How many blocks run here: the first, and those that are then known. */
  int blocks;

  /** How many closures the lap has popped by the end, and the cell of the head there. */
  int pops;

  int subject;

  /** By value: whether the subject is not the head, but the top of the stack. */
  boolean asks;

  /** Null if not even one transition can be fused. */
  @Nullable Exit exit;

  @Nullable Path firstBranch;
  @Nullable Path sibling;

  /** The same path on stacks that are too short for it, by their depth. */
  @Nullable Path @Nullable [] cuts;

  /** How many laps end here before it is looked at again, when it was last, and what came next. */
  int countdown;

  long lookedAt;
  int seen;

  /** The shape of the head at the last look. */
  int jumpsTo;

  /** The laps that have ended here, and those that have come by, when they were last counted. */
  long laps;

  long visits;

  /** Whether it has nothing more to grow, and whether it may not since Graal has it. */
  boolean complete;

  boolean fixed;

  /** Whether laps end here often enough for the exit to be compiled. */
  boolean ends;

  /** For a root: whether laps stop before it, as its shape is shared or it has no exit. */
  boolean waits;

  Path(@Nullable Path parent, Block code, int target) {
    this.parent = parent;
    this.code = code;
    this.target = target;
    shape = key(code, parent != null && parent.asks);
    entries = shape == VALUE ? 0 : code.freeIndices().length;
  }

  /** What a guard compares. */
  static int key(Code code, boolean asks) {
    return asks && !code.waits() ? VALUE : code.shape();
  }

  @ExplodeLoop
  void unpack(Closure closure, Closure[] cells, int base) {
    if (entries > 0) {
      cells[base + target + 1] = closure.entry(1);
      cells[base + target] = closure.entry(0);
    }
    if (entries > 2) {
      cells[base + target + 3] = closure.entry(3);
      cells[base + target + 2] = closure.entry(2);
      for (int i = Closure.INLINE; i < entries; i++) {
        cells[base + target + i] = closure.entry(i);
      }
    }
  }

  @Nullable Path branch(Code subjectCode) {
    int key = key(subjectCode, asks);
    Path branch = firstBranch;
    while (branch != null && branch.shape != key) {
      branch = branch.sibling;
    }
    return branch;
  }

  /** Cuts off the branches with no more visits than these, and sorts the others. */
  void prune(long fewVisits) {
    for (Path path : all()) {
      List<Path> branches = path.branches();
      branches.sort(MOST_VISITED);
      path.firstBranch = null;
      for (Path branch : branches.reversed()) {
        if (branch.visits > fewVisits) {
          branch.sibling = path.firstBranch;
          path.firstBranch = branch;
        } else {
          path.complete = false;
        }
      }
    }
  }

  /** This path and all below it, cuts included, parents first. */
  List<Path> all() {
    var all = new ArrayList<>(List.of(this));
    for (int i = 0; i < all.size(); i++) {
      Path path = all.get(i);
      all.addAll(path.branches());
      for (int depth = 0; path.cuts != null && depth < path.cuts.length; depth++) {
        if (path.cuts[depth] != null) {
          all.add(path.cuts[depth]);
        }
      }
    }
    return all;
  }

  List<Path> branches() {
    var branches = new ArrayList<Path>();
    for (Path branch = firstBranch; branch != null; branch = branch.sibling) {
      branches.add(branch);
    }
    return branches;
  }
}
