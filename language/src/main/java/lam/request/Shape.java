package lam.request;

import java.util.List;
import java.util.Objects;
import lam.term.Fault;
import lam.term.Keyword;
import org.jspecify.annotations.Nullable;

/**
 * The kind of data to read a result as.
 *
 * @param element for a list, the shape of its elements; without one they are normal forms
 */
public record Shape(Kind kind, @Nullable Shape element) {
  private static final int MAX_DEPTH = 20;

  /** An encoding. */
  public enum Kind {
    NAT,
    BOOL,
    LIST,
    STRING,
    SCOTT_NAT,
    SCOTT_LIST
  }

  /** Reads {@code nat}, {@code list:nat} and the like. */
  public static Shape parse(String text) {
    Shape shape = null;
    for (String part : List.of(text.split(":", MAX_DEPTH)).reversed()) {
      Kind kind = Keyword.all(Kind.class).get(part);
      if (kind == null || (shape != null && kind != Kind.LIST && kind != Kind.SCOTT_LIST)) {
        throw new Fault(
            Fault.Kind.USAGE,
            "'" + text + "' is not a shape of data",
            "the shapes are nat, bool, string, list, scott-nat and scott-list; a list may name its elements, as in list:nat");
      }
      shape = new Shape(kind, shape);
    }
    return Objects.requireNonNull(shape);
  }

  public static Shape of(Kind kind) {
    return new Shape(kind, null);
  }
}
