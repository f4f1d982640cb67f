package lam.analysis.endless;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lam.analysis.frozen.FrozenClosure;
import lam.machine.nodes.Block;
import lam.request.Endless;

/**
 * How the sizes grow when a stretch repeats. Each closure that the stretch did not look at is, one
 * round later, a tree over those closures. So their sizes follow a linear recurrence, which is read
 * here as a graph: from such a closure to its tree, and from a tree to its entries.
 *
 * <p>A loop of the graph that passes a constructor adds to a size in each round. Loops that feed
 * one another give a polynomial, and two loops through one place double the size.
 */
final class Recurrence {
  private static final int EXPONENTIAL = Integer.MAX_VALUE;

  private final Map<Unknown, FrozenClosure> images;

  /** Of the polynomial that gives a closure's size, once its part of the graph is finished. */
  private final Map<FrozenClosure, Integer> degrees = new IdentityHashMap<>();

  private final Map<FrozenClosure, Integer> arrivals = new IdentityHashMap<>();
  private final ArrayDeque<FrozenClosure> unfinished = new ArrayDeque<>();
  private final Set<Block> piling = new LinkedHashSet<>();
  private int degree;

  /** The {@code buried} closures stay on the stack for good, and each round adds more. */
  Recurrence(Map<Unknown, FrozenClosure> images, List<FrozenClosure> buried) {
    this.images = images;
    for (Unknown unknown : images.keySet()) {
      degree = Math.max(degree, degreeOf(unknown));
    }
    for (FrozenClosure closure : buried) {
      degree = Math.max(degree, raised(degreeOf(closure)));
      piling.add(Unknown.peek(closure));
    }
  }

  Endless.Growth growth() {
    return switch (degree) {
      case 0 -> Endless.Growth.CONSTANT;
      case 1 -> Endless.Growth.LINEAR;
      case EXPONENTIAL -> Endless.Growth.EXPONENTIAL;
      default -> Endless.Growth.POLYNOMIAL;
    };
  }

  /** The code of the closures that each round adds. */
  Set<Block> piling() {
    return piling;
  }

  private static int raised(int degree) {
    return degree == EXPONENTIAL ? degree : degree + 1;
  }

  private static boolean isConstructor(FrozenClosure closure) {
    return !(closure instanceof Unknown unknown) || unknown.isSeen();
  }

  /** One that has no image lies in a closure that stays in its place. */
  private List<FrozenClosure> successors(FrozenClosure closure) {
    if (isConstructor(closure)) {
      return closure.entries();
    }
    FrozenClosure image = images.get(closure);
    return image == null ? List.of() : List.of(image);
  }

  /**
   * Tarjan's algorithm finds the parts of the graph whose closures lie on loops with each other.
   */
  private int degreeOf(FrozenClosure root) {
    record Visit(FrozenClosure closure, Iterator<FrozenClosure> successors, int[] earliest) {}
    var path = new ArrayDeque<Visit>();
    FrozenClosure next = root;
    while (!degrees.containsKey(root)) {
      if (next != null && !arrivals.containsKey(next)) {
        path.push(new Visit(next, successors(next).iterator(), new int[] {arrivals.size()}));
        arrivals.put(next, arrivals.size());
        unfinished.push(next);
      }
      Visit visit = path.element();
      if (next != null && !degrees.containsKey(next)) {
        visit.earliest[0] = Math.min(visit.earliest[0], arrivals.getOrDefault(next, 0));
      }
      next = visit.successors.hasNext() ? visit.successors.next() : null;
      if (next == null && path.pop().earliest[0] == arrivals.getOrDefault(visit.closure, 0)) {
        finish(visit.closure);
      } else if (next == null) {
        path.element().earliest[0] = Math.min(path.element().earliest[0], visit.earliest[0]);
      }
    }
    return degrees.getOrDefault(root, 0);
  }

  private void finish(FrozenClosure first) {
    var part = new ArrayList<FrozenClosure>();
    while (part.isEmpty() || part.getLast() != first) {
      part.add(unfinished.pop());
    }
    int fedBy = 0;
    boolean grows = false;
    for (FrozenClosure closure : part) {
      int inside = 0;
      for (FrozenClosure successor : successors(closure)) {
        inside += degrees.containsKey(successor) ? 0 : 1;
        fedBy = Math.max(fedBy, degrees.getOrDefault(successor, 0));
      }
      fedBy = inside > 1 ? EXPONENTIAL : fedBy;
      if (inside > 0 && isConstructor(closure)) {
        grows = true;
        piling.add(Unknown.peek(closure));
      }
    }
    for (FrozenClosure closure : part) {
      degrees.put(closure, grows ? raised(fedBy) : fedBy);
    }
  }
}
