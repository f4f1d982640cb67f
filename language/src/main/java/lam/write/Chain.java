package lam.write;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An immutable stack with access by position in logarithmic time. Each link has a second pointer,
 * placed as in Myers's skew-binary random-access stack.
 */
public final class Chain<T> {
  private final @Nullable T top;
  private final Chain<T> rest;
  private final Chain<T> far;
  private final int length;

  /** The empty chain. */
  public Chain() {
    top = null;
    rest = this;
    far = this;
    length = 0;
  }

  private Chain(T top, Chain<T> rest) {
    this.top = top;
    this.rest = rest;
    far =
        rest.length - rest.far.length == rest.far.length - rest.far.far.length
            ? rest.far.far
            : rest;
    length = rest.length + 1;
  }

  /** The chain whose top is the list's first. */
  public static <T> Chain<T> of(List<T> entries) {
    var chain = new Chain<T>();
    for (T entry : entries.reversed()) {
      chain = chain.push(entry);
    }
    return chain;
  }

  public Chain<T> push(T entry) {
    return new Chain<>(entry, this);
  }

  public Chain<T> pop() {
    return rest;
  }

  public int length() {
    return length;
  }

  /** The entry with {@code position} others above it. */
  public T get(int position) {
    int wanted = length - Objects.checkIndex(position, length);
    Chain<T> link = this;
    while (link.length > wanted) {
      link = link.far.length >= wanted ? link.far : link.rest;
    }
    return Objects.requireNonNull(link.top);
  }

  /** The entries, top first. */
  public List<T> toList() {
    var entries = new ArrayList<T>(length);
    for (Chain<T> link = this; link.length > 0; link = link.rest) {
      entries.add(link.get(0));
    }
    return entries;
  }
}
