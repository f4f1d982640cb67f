package lam.write;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import lam.term.HashIndex;

/** Numbers the nodes of an acyclic graph in post-order, as they are first asked for. */
public final class Numbering<T> {
  private final Function<T, List<? extends T>> parts;
  private final List<T> inOrder = new ArrayList<>();
  private final ArrayDeque<T> todo = new ArrayDeque<>();

  /** Finds a node by its identity. A run has millions of types, for which a map takes seconds. */
  private final HashIndex index = new HashIndex();

  public Numbering(Function<T, List<? extends T>> parts) {
    this.parts = parts;
  }

  public List<T> inOrder() {
    return inOrder;
  }

  public int of(T root) {
    int number = known(root);
    return number >= 0 ? number : addAll(root);
  }

  /** A node comes up twice if it has new parts: to put them above it, and then to be numbered. */
  private int addAll(T root) {
    for (T node = root; node != null; node = todo.poll()) {
      if ((node == root || known(node) < 0) && !postpone(node)) {
        add(node);
      }
    }
    return inOrder.size() - 1;
  }

  /** The node's number, or -1. */
  private int known(T node) {
    int hash = System.identityHashCode(node);
    for (int slot = index.first(hash); slot >= 0; slot = index.next(slot, hash)) {
      if (inOrder.get(index.number(slot)) == node) {
        return index.number(slot);
      }
    }
    return -1;
  }

  private void add(T node) {
    inOrder.add(node);
    index.add(System.identityHashCode(node));
  }

  private boolean postpone(T node) {
    List<? extends T> below = parts.apply(node);
    boolean postponed = false;
    for (int i = below.size() - 1; i >= 0; i--) {
      if (known(below.get(i)) < 0) {
        if (!postponed) {
          todo.push(node);
          postponed = true;
        }
        todo.push(below.get(i));
      }
    }
    return postponed;
  }
}
