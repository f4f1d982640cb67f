package lam.engine;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import lam.machine.Closure;
import lam.machine.Store;
import lam.nodes.InputList;
import lam.nodes.SpaceKam;
import lam.nodes.TransitionNode;
import lam.syntax.Dag;

/** An earlier state of a Space KAM, to compare the current one with, closure by closure. */
final class Snapshot {
  private final SpaceKam kam;
  private final TransitionNode node;
  private final int depth;
  private final BigInteger size;
  private final List<Closure> closures;

  /** Under sharing the closures are copied: through their memos they would keep the run alive. */
  Snapshot(SpaceKam kam, boolean copy) {
    this.kam = kam;
    node = kam.node();
    depth = kam.store().depth();
    size = kam.account().size();
    closures = new ArrayList<>(kam.environment());
    closures.addAll(kam.stack());
    if (copy) {
      var copies = new IdentityHashMap<Closure, Closure>();
      closures.replaceAll(closure -> Dag.fold(closure, copies, InputList::counted, Snapshot::copy));
    }
  }

  private static Closure copy(Closure closure, List<Closure> parts) {
    return InputList.isCell(closure.code()) ? closure : Store.bareClosure(closure.code(), parts);
  }

  boolean isCurrent() {
    record Pair(Closure then, Closure now) {}

    if (kam.node() != node || kam.store().depth() != depth || !kam.account().size().equals(size)) {
      return false;
    }
    List<Closure> environment = kam.environment();
    var seen = new HashSet<Pair>();
    var todo = new ArrayDeque<Pair>();
    for (int i = 0; i < closures.size(); i++) {
      int below = i - environment.size();
      todo.add(new Pair(closures.get(i), below < 0 ? environment.get(i) : kam.store().peek(below)));
      while (!todo.isEmpty()) {
        Pair pair = todo.remove();
        if (pair.then.code() != pair.now.code()) {
          return false;
        } else if (pair.then != pair.now && seen.add(pair)) {
          for (int entry = 0; entry < pair.then.code().freeIndices().length; entry++) {
            todo.add(new Pair(pair.then.entry(entry), pair.now.entry(entry)));
          }
        }
      }
    }
    return true;
  }
}
