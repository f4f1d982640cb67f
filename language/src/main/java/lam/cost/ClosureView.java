package lam.cost;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import lam.rewriting.Substitution;
import lam.term.Dag;
import lam.term.Term;

/** A read-only view of a closure (t, e). Closures that a machine shares are the same object. */
public interface ClosureView {
  /** An entry [x←c]; x is the free de Bruijn index {@code index} of the closure's term. */
  record Binding(int index, String name, ClosureView closure) {}

  Term term();

  /** By value: whether it is a function in the dump, and so ends the stack above it. */
  default boolean waits() {
    return false;
  }

  /** The entries, innermost binder first. */
  List<Binding> environment();

  /** The entry for a free index of the term. */
  static Binding lookup(List<Binding> environment, int index) {
    int low = 0;
    for (int high = environment.size() - 1; low < high; ) {
      int middle = (low + high) >>> 1;
      if (environment.get(middle).index() < index) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return environment.get(low);
  }

  /** The paper's decoding of closures. The terms share what the closures share. */
  static List<Term> decode(List<? extends ClosureView> closures) {
    var known = new IdentityHashMap<ClosureView, Term>();
    return closures.stream().map(root -> decode(root, known)).toList();
  }

  /**
   * Decodes one closure. The map caches the terms of closures between calls, and a caller may fill
   * it beforehand to stop the decoding at closures of its choice.
   */
  static Term decode(ClosureView root, Map<ClosureView, Term> known) {
    return Dag.<ClosureView, Term>fold(
        root,
        known,
        closure -> closure.environment().stream().map(Binding::closure).toList(),
        (closure, entries) -> {
          int[] indices = closure.environment().stream().mapToInt(Binding::index).toArray();
          return Substitution.close(
              closure.term(), i -> entries.get(Arrays.binarySearch(indices, i)));
        });
  }
}
