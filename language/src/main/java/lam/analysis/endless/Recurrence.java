package lam.analysis.endless;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lam.analysis.frozen.FrozenClosure;
import lam.machine.nodes.Block;
import lam.request.Endless;
import lam.term.Components;

/**
 * Works out how the state grows when a stretch repeats.
 *
 * <p>Each variable of the {@link Pattern} stands, one round later, for a tree over the pattern's
 * variables. So their sizes obey a linear recurrence, which is read here as a graph. A variable has
 * an edge to its tree, and a constructor of a tree has edges to its entries.
 *
 * <p>A cycle of that graph through a constructor adds to a size in each round, which is linear
 * growth. A cycle that is fed by another has a degree one higher. Two cycles in one strongly
 * connected component double a size, which is exponential growth.
 */
final class Recurrence {
  /** The degree that stands for exponential growth. */
  private static final int EXPONENTIAL = Integer.MAX_VALUE;

  private final Map<Unknown, FrozenClosure> images;

  /** For each closure, the degree of the polynomial in the rounds that gives its size. */
  private final Map<FrozenClosure, Integer> degrees = new IdentityHashMap<>();

  private final Set<Block> piling = new LinkedHashSet<>();
  private int degree;

  /**
   * Solves the recurrence of a match.
   *
   * @param images what stands in the place of each unknown after one round
   * @param buried the closures that a round leaves on the stack for good
   */
  Recurrence(Map<Unknown, FrozenClosure> images, List<FrozenClosure> buried) {
    this.images = images;
    var roots = new ArrayList<FrozenClosure>(images.keySet());
    roots.addAll(buried);
    Components.<FrozenClosure>of(roots, this::successors).forEach(this::solve);
    for (Unknown unknown : images.keySet()) {
      degree = Math.max(degree, degrees.getOrDefault(unknown, 0));
    }
    // The buried closures of all rounds add up, and a sum of polynomials has a higher degree.
    for (FrozenClosure closure : buried) {
      degree = Math.max(degree, raised(degrees.getOrDefault(closure, 0)));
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

  /** Gives the code of the closures that each round adds. */
  Set<Block> piling() {
    return piling;
  }

  private static int raised(int degree) {
    return degree == EXPONENTIAL ? degree : degree + 1;
  }

  /** An unknown that was inspected has a fixed code, and so counts as a constructor. */
  private static boolean isConstructor(FrozenClosure closure) {
    return !(closure instanceof Unknown unknown) || unknown.isInspected();
  }

  /** A variable without an image lies in a closure that stays in its place, so it never grows. */
  private List<FrozenClosure> successors(FrozenClosure closure) {
    if (isConstructor(closure)) {
      return closure.entries();
    }
    FrozenClosure image = images.get(closure);
    return image == null ? List.of() : List.of(image);
  }

  /** Finds the degree of a component. All the components that it has edges to are solved. */
  private void solve(List<FrozenClosure> component) {
    int fedBy = 0;
    boolean grows = false;
    for (FrozenClosure closure : component.reversed()) {
      int edgesInside = 0;
      for (FrozenClosure successor : successors(closure)) {
        edgesInside += degrees.containsKey(successor) ? 0 : 1;
        fedBy = Math.max(fedBy, degrees.getOrDefault(successor, 0));
      }
      fedBy = edgesInside > 1 ? EXPONENTIAL : fedBy;
      if (edgesInside > 0 && isConstructor(closure)) {
        grows = true;
        piling.add(Unknown.peek(closure));
      }
    }
    for (FrozenClosure closure : component) {
      degrees.put(closure, grows ? raised(fedBy) : fedBy);
    }
  }
}
