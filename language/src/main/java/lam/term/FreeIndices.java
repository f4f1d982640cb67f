package lam.term;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The paper's fv(t), as sorted de Bruijn indices.
 *
 * <p>A term stores the set only while it is small. Storing every set would take quadratic memory on
 * λx₁…λxₙ.x₁ … xₙ; the large ones are collected on demand.
 */
public final class FreeIndices {
  static final int[] NONE = {};

  /**
   * The largest set that a term stores. Written programs stay below it, and it caps memory per
   * term.
   */
  private static final int MAX_STORED = 128;

  private static final int[][] SINGLETONS =
      IntStream.range(0, MAX_STORED).mapToObj(i -> new int[] {i}).toArray(int[][]::new);

  /** Scanning this many stored indices is charged like visiting one constructor. */
  private static final int INDICES_PER_VISIT = 8;

  private FreeIndices() {}

  /** The free indices in ascending order. The caller must not change the array. */
  public static int[] of(Term term) {
    int[] few = term.fewIndices();
    return few != null ? few : collect(term, Map.of(), _ -> {});
  }

  /**
   * The free indices of a term that may share open subterms, which can take superlinear time.
   * {@code known} memoizes sets between calls. {@code work} is told the effort spent, and may throw
   * to stop.
   */
  public static int[] of(Term term, Map<Term, int[]> known, IntConsumer work) {
    int[] found = term.fewIndices() != null ? term.fewIndices() : known.get(term);
    if (found == null) {
      found = collect(term, known, work);
      known.put(term, found);
    }
    return found;
  }

  /**
   * Returns the term's stored array if it equals {@code indices}, so that the caller can drop its
   * copy.
   */
  public static int[] shared(Term term, int[] indices) {
    int[] few = term.fewIndices();
    return few != null && Arrays.equals(few, indices) ? few : indices;
  }

  private static int[] collect(Term root, Map<Term, int[]> known, IntConsumer work) {
    record Visit(Term term, int binders) {}

    IntStream.Builder found = IntStream.builder();
    var todo = new ArrayDeque<Visit>();
    var seen = new HashSet<Visit>();
    todo.push(new Visit(root, 0));
    while (!todo.isEmpty()) {
      Visit visit = todo.pop();
      int binders = visit.binders;
      if (visit.term.reach() <= binders) {
        continue;
      }
      int[] few = visit.term.fewIndices() != null ? visit.term.fewIndices() : known.get(visit.term);
      work.accept(few == null ? 1 : 1 + few.length / INDICES_PER_VISIT);
      if (few != null) {
        Arrays.stream(few).filter(i -> i >= binders).forEach(i -> found.add(i - binders));
      } else if (visit.term instanceof Term.Lam lam) {
        todo.push(new Visit(lam.body(), binders + 1));
      } else if (visit.term instanceof Term.App app && seen.add(visit)) {
        todo.push(new Visit(app.function(), binders));
        todo.push(new Visit(app.argument(), binders));
      }
    }
    return found.build().sorted().distinct().toArray();
  }

  static int[] only(int index) {
    return index < MAX_STORED ? SINGLETONS[index] : new int[] {index};
  }

  static int @Nullable [] outsideBinder(int @Nullable [] inside) {
    if (inside == null || inside.length == 0) {
      return inside;
    }
    int bound = inside[0] == 0 ? 1 : 0;
    if (inside.length - bound == 1) {
      return only(inside[bound] - 1);
    }
    int[] outside = new int[inside.length - bound];
    for (int i = 0; i < outside.length; i++) {
      outside[i] = inside[i + bound] - 1;
    }
    return outside;
  }

  static int @Nullable [] union(int @Nullable [] left, int @Nullable [] right) {
    int[] both = left == null || right == null ? null : merge(left, right);
    return both == null || both.length > MAX_STORED ? null : both;
  }

  /**
   * The union of two sorted sets. The result may be one of the arguments, so it must not be
   * changed.
   */
  public static int[] merge(int[] left, int[] right) {
    if (left == right || left.length == 0) {
      return right;
    } else if (left.length == 1 && Arrays.binarySearch(right, left[0]) >= 0) {
      return right;
    }
    int[] both = new int[left.length + right.length];
    int count = 0;
    for (int l = 0, r = 0; l < left.length || r < right.length; ) {
      int a = l < left.length ? left[l] : Integer.MAX_VALUE;
      int b = r < right.length ? right[r] : Integer.MAX_VALUE;
      both[count++] = Math.min(a, b);
      l += a <= b ? 1 : 0;
      r += b <= a ? 1 : 0;
    }
    if (count == left.length || count == right.length) {
      return count == left.length ? left : right;
    }
    return Arrays.copyOf(both, count);
  }
}
