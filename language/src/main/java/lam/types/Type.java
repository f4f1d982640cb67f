package lam.types;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import lam.term.Exact;
import lam.term.Size;
import org.jspecify.annotations.Nullable;

/**
 * A linear type or a multiset. Written out, types grow exponentially, so they are graphs that share
 * their parts, and {@link Equality} compares them.
 */
public sealed interface Type {
  /** The types that this one is made of. */
  List<? extends Type> parts();

  /** An element of a multiset: by name ★ or M → A, and by value M →ᵈ N. */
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

  /** M →ᵈ N: one call by value, whose body runs above a stack and a dump of size d. */
  final class Call implements Linear {
    private final Multi argument;
    private final Exact below;
    private final Multi result;

    public Call(Multi argument, Exact below, Multi result) {
      this.argument = argument;
      this.below = below;
      this.result = result;
    }

    public Multi argument() {
      return argument;
    }

    public Exact below() {
      return below;
    }

    public Multi result() {
      return result;
    }

    @Override
    public Size size() {
      return argument.index;
    }

    @Override
    public List<Type> parts() {
      return List.of(argument, result);
    }
  }

  /** [A₁, …, Aₙ]ᵏ. A part is an element, or another multiset whose elements all belong to this. */
  final class Multi implements Type {
    private final Size index;

    /** Most multisets have one part, which needs no list. */
    private final @Nullable Type only;

    private final List<? extends Type> parts;

    /** The longest chain of multisets down to an element: 0 if there is no element. */
    private final int height;

    public Multi(Size index, List<? extends Type> parts) {
      this.index = index;
      only = parts.size() == 1 ? parts.getFirst() : null;
      this.parts = only != null ? List.of() : List.copyOf(parts);
      int highest = 0;
      for (int i = 0; i < parts.size(); i++) {
        int below = parts.get(i) instanceof Multi multi ? multi.height : -1;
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
      return only != null ? List.of(only) : parts;
    }

    /** The elements from left to right, but no more than {@code most}. */
    public List<Linear> first(int most) {
      return first(most, Effort.unlimited());
    }

    List<Linear> first(int most, Effort effort) {
      if (only instanceof Linear element && most > 0) {
        return List.of(element);
      }
      var elements = new ArrayList<Linear>();
      var todo = new ArrayDeque<Type>();
      for (Type next = this; next != null && elements.size() < most; next = todo.poll()) {
        if (next instanceof Linear element) {
          elements.add(element);
        } else if (!((Multi) next).isEmpty()) {
          List<? extends Type> below = next.parts();
          effort.spend(below.size());
          for (int i = below.size() - 1; i >= 0; i--) {
            todo.push(below.get(i));
          }
        }
      }
      return elements;
    }

    /** How often each element occurs. Elements are compared by identity. */
    public Map<Linear, Exact> elements() {
      return elements(Effort.unlimited());
    }

    public Map<Linear, Exact> elements(Effort effort) {
      var elements = new LinkedHashMap<Linear, Exact>();
      // The multisets are opened in topological order, highest first, so that one which is reached
      // along many paths is opened only once.
      var todo = new PriorityQueue<Multi>(Comparator.comparingInt(multi -> -multi.height));
      var ways = new HashMap<Multi, Exact>(Map.of(this, Exact.ONE));
      for (Multi multi = this; multi != null; multi = todo.poll()) {
        Exact count = Objects.requireNonNull(ways.remove(multi));
        for (Type part : multi.parts()) {
          effort.spend(Effort.HASHED);
          effort.spendOn(count);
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
