package lam.write;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Numbers the nodes of an acyclic graph in post-order, as they are first asked for. */
public final class Numbering<T> {
  private final Function<T, List<? extends T>> parts;
  private final List<T> inOrder = new ArrayList<>();
  private final ArrayDeque<T> todo = new ArrayDeque<>();

  /**
   * A hash table with linear probing. A slot is 0 if it is empty. Otherwise its high half is a
   * node's identity hash, and its low half the node's number plus 1. A run has millions of types,
   * for which a map of boxed numbers would take seconds.
   */
  private long[] slots = new long[1 << 10];

  public Numbering(Function<T, List<? extends T>> parts) {
    this.parts = parts;
  }

  public List<T> inOrder() {
    return inOrder;
  }

  public int of(T root) {
    int number = known(root);
    // A node comes up twice: first to put its new parts above it, and then to be numbered.
    for (T node = number < 0 ? root : null; node != null; node = todo.poll()) {
      if (known(node) < 0 && !postpone(node)) {
        number = inOrder.size();
        add(node);
      }
    }
    return number;
  }

  /** The node's number, or -1. */
  private int known(T node) {
    int hash = System.identityHashCode(node);
    for (int i = hash; ; i++) {
      long slot = slots[i & (slots.length - 1)];
      int number = (int) slot - 1;
      if (slot == 0 || (slot >> Integer.SIZE == hash && inOrder.get(number) == node)) {
        return number;
      }
    }
  }

  private void add(T node) {
    inOrder.add(node);
    if (inOrder.size() > slots.length / 4 * 3) {
      long[] old = slots;
      slots = new long[2 * old.length];
      for (long slot : old) {
        if (slot != 0) {
          put(slot);
        }
      }
    }
    put(((long) System.identityHashCode(node) << Integer.SIZE) | inOrder.size());
  }

  private void put(long slot) {
    int i = (int) (slot >> Integer.SIZE);
    while (slots[i & (slots.length - 1)] != 0) {
      i++;
    }
    slots[i & (slots.length - 1)] = slot;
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
