package lam.types;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Numbers the nodes of an acyclic graph as they are first asked for, each after its parts. */
final class Numbering<T> {
  private final Function<T, List<? extends T>> parts;
  private final List<T> inOrder = new ArrayList<>();
  private final ArrayDeque<T> todo = new ArrayDeque<>();
  private final Map<T, Integer> others = new IdentityHashMap<>();

  Numbering(Function<T, List<? extends T>> parts) {
    this.parts = parts;
  }

  List<T> inOrder() {
    return inOrder;
  }

  int of(T root) {
    // A node comes up twice: first to put its new parts above it, and then to be numbered.
    for (T node = root; node != null; node = todo.poll()) {
      if (known(node) < 0 && !postpone(node)) {
        if (node instanceof Type.Numbered numbered) {
          numbered.number = inOrder.size();
        } else {
          others.put(node, inOrder.size());
        }
        inOrder.add(node);
      }
    }
    return known(root);
  }

  /** The node's number, or -1. One that an earlier numbering left in it leads to another node. */
  private int known(T node) {
    if (node instanceof Type.Numbered numbered) {
      int number = numbered.number;
      return number < inOrder.size() && inOrder.get(number) == node ? number : -1;
    }
    return others.getOrDefault(node, -1);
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
