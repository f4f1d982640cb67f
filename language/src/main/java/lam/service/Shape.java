package lam.service;

import org.jspecify.annotations.Nullable;

/**
 * The kind of data to read a result as.
 *
 * @param element for a list, the shape of its elements; without one they are normal forms
 */
public record Shape(Kind kind, @Nullable Shape element) {
  /** An encoding. */
  public enum Kind {
    NAT,
    BOOL,
    LIST,
    STRING,
    SCOTT_NAT,
    SCOTT_LIST
  }

  public static Shape of(Kind kind) {
    return new Shape(kind, null);
  }
}
