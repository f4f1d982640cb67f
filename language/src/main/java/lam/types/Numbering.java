package lam.types;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Numbers the nodes of an acyclic graph as they are first asked for, each after its parts. */
final class Numbering<T> {
  private final Function<T, List<? extends T>> parts;
  private final List<T> inOrder = new ArrayList<>();
  private final ArrayDeque<T> todo = new ArrayDeque<>();

  /**
   * An open hash table, by identity. A slot has a node's hash above its number plus one. A map
   * would take far more room, and the collector would have to search it again and again.
   */
  private long[] slots = new long[64];

  Numbering(Function<T, List<? extends T>> parts) {
    this.parts = parts;
  }

  List<T> inOrder() {
    return inOrder;
  }

  int of(T root) {
    int known = (int) slots[slotOf(root)];
    if (known > 0) {
      return known - 1;
    }
    // A node comes up twice: first to put its new parts above it, and then to be numbered.
    for (T node = root; node != null; node = todo.poll()) {
      int slot = slotOf(node);
      if (slots[slot] == 0 && !postpone(node)) {
        inOrder.add(node);
        slots[slot] = ((long) System.identityHashCode(node) << Integer.SIZE) | inOrder.size();
        growIfFull();
      }
    }
    return inOrder.size() - 1;
  }

  private boolean postpone(T node) {
    List<? extends T> below = parts.apply(node);
    boolean postponed = false;
    for (int i = below.size() - 1; i >= 0; i--) {
      if (slots[slotOf(below.get(i))] == 0) {
        if (!postponed) {
          todo.push(node);
          postponed = true;
        }
        todo.push(below.get(i));
      }
    }
    return postponed;
  }

  private int slotOf(T node) {
    int hash = System.identityHashCode(node);
    int slot = hash & (slots.length - 1);
    while (slots[slot] != 0
        && (slots[slot] >> Integer.SIZE != hash || inOrder.get((int) slots[slot] - 1) != node)) {
      slot = (slot + 1) & (slots.length - 1);
    }
    return slot;
  }

  private void growIfFull() {
    if (inOrder.size() > slots.length / 4 * 3) {
      long[] old = slots;
      slots = new long[2 * old.length];
      for (long entry : old) {
        int slot = (int) (entry >> Integer.SIZE) & (slots.length - 1);
        while (entry != 0 && slots[slot] != 0) {
          slot = (slot + 1) & (slots.length - 1);
        }
        slots[slot] |= entry;
      }
    }
  }
}
