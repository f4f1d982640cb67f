package lam.types;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import lam.size.Exact;
import lam.size.Size;

/**
 * A linear type or a multiset. Written out, types grow exponentially, so they are graphs that share
 * their parts, and {@link Equality} compares them.
 */
public sealed interface Type {
  /** The types that this one is made of. */
  List<? extends Type> parts();

  /** A linear type: ★, or M → A. */
  sealed interface Linear extends Type {
    /** The paper's |A|: the sum of the indices along the arrows. */
    Size size();
  }

  /** The type of weak head normal forms. */
  enum Star implements Linear {
    STAR;

    @Override
    public Size size() {
      return Size.ZERO;
    }

    @Override
    public List<Type> parts() {
      return List.of();
    }
  }

  /** M → A. */
  final class Arrow implements Linear {
    private final Multi argument;
    private final Linear result;
    private final Size size;

    public Arrow(Multi argument, Linear result) {
      this.argument = argument;
      this.result = result;
      size = argument.index.plus(result.size());
    }

    public Multi argument() {
      return argument;
    }

    public Linear result() {
      return result;
    }

    @Override
    public Size size() {
      return size;
    }

    @Override
    public List<Type> parts() {
      return List.of(argument, result);
    }
  }

  /** [A₁, …, Aₙ]ᵏ. A part is an element, or another multiset whose elements all belong to this. */
  final class Multi implements Type {
    private final Size index;
    private final List<? extends Type> parts;

    /** The longest chain of multisets down to an element: 0 if there is no element. */
    private final int height;

    public Multi(Size index, List<? extends Type> parts) {
      this.index = index;
      this.parts = List.copyOf(parts);
      int highest = 0;
      for (Type part : parts) {
        int below = part instanceof Multi multi ? multi.height : -1;
        highest = Math.max(highest, below < 0 ? 1 : below == 0 ? 0 : below + 1);
      }
      height = highest;
    }

    public static Multi empty(Size index) {
      return new Multi(index, List.of());
    }

    public Size index() {
      return index;
    }

    public boolean isEmpty() {
      return height == 0;
    }

    @Override
    public List<? extends Type> parts() {
      return parts;
    }

    /** How often each element occurs, where only the very same object counts as the same. */
    public Map<Linear, Exact> elements() {
      var elements = new LinkedHashMap<Linear, Exact>();
      // Higher multisets go first, so that one which is reached in many ways is opened once.
      var todo = new PriorityQueue<Multi>(Comparator.comparingInt(multi -> -multi.height));
      var ways = new HashMap<Multi, Exact>(Map.of(this, Exact.ONE));
      for (Multi multi = this; multi != null; multi = todo.poll()) {
        Exact count = Objects.requireNonNull(ways.remove(multi));
        for (Type part : multi.parts) {
          if (part instanceof Linear element) {
            elements.merge(element, count, Exact::plus);
          } else if (part instanceof Multi inner && !inner.isEmpty()) {
            if (!ways.containsKey(inner)) {
              todo.add(inner);
            }
            ways.merge(inner, count, Exact::plus);
          }
        }
      }
      return elements;
    }
  }
}
