package lam.request;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import lam.term.DataType;
import lam.term.Fault;
import lam.term.FieldType;
import lam.term.Keyword;
import lam.term.Names;
import org.jspecify.annotations.Nullable;

/**
 * The kind of data to read a result as. The shape of a recursive type is a cyclic graph, so shapes
 * are compared by identity.
 */
public final class Shape {
  /** An encoding. */
  public enum Kind {
    NAT,
    BOOL,
    LIST,
    STRING,
    SCOTT_NAT,
    SCOTT_LIST,
    /** The library's binary number: a list of bits, the lowest first. */
    BINARY,
    /** A list of 8 bits, the highest first. Only a field has this shape. */
    BYTE,
    DECLARED
  }

  private final Kind kind;
  private final @Nullable Shape element;

  /**
   * The name of a declared type. Options are read before the source, so at first it is all we have.
   */
  private final String name;

  private final @Nullable DataType type;

  /** The shapes of all types that the fields have led to so far. They share this one map. */
  private final Map<DataType, Shape> related;

  private final Map<Integer, List<@Nullable Shape>> fields = new HashMap<>();

  private Shape(
      Kind kind,
      @Nullable Shape element,
      String name,
      @Nullable DataType type,
      Map<DataType, Shape> related) {
    this.kind = kind;
    this.element = element;
    this.name = name;
    this.type = type;
    this.related = related;
  }

  /** A shape that is built in. Without an {@code element}, a list's elements are normal forms. */
  public Shape(Kind kind, @Nullable Shape element) {
    this(kind, element, "", null, Map.of());
  }

  public static Shape of(Kind kind) {
    return new Shape(
        kind, kind == Kind.BINARY || kind == Kind.BYTE ? new Shape(Kind.BOOL, null) : null);
  }

  /**
   * Reads {@code nat}, {@code list:Tree} and the like. A type's name still has to be {@link
   * #resolved}.
   */
  public static Shape parse(String text) {
    Shape shape = null;
    for (String part : List.of(text.split(":", FieldType.MAX_LISTS)).reversed()) {
      Kind kind = Keyword.all(Kind.class).get(part);
      if (shape == null && DataType.isCapitalized(part) && Names.isName(part)) {
        shape = new Shape(Kind.DECLARED, null, part, null, Map.of());
      } else if (kind == Kind.LIST || kind == Kind.SCOTT_LIST) {
        shape = new Shape(kind, shape);
      } else if (shape == null && kind != null && kind != Kind.BYTE && kind != Kind.DECLARED) {
        shape = of(kind);
      } else {
        throw new Fault(
            Fault.Kind.USAGE,
            "'" + text + "' is not a shape of data",
            "the shapes are nat, bool, string, list, scott-nat, scott-list, binary and declared types; a list may name its elements, as in list:nat");
      }
    }
    return Objects.requireNonNull(shape);
  }

  /** This shape with its type looked up. Throws a fault if there is no such type. */
  public Shape resolved(Supplier<Map<String, DataType>> types) {
    if (kind != Kind.DECLARED) {
      return element == null ? this : new Shape(kind, element.resolved(types));
    }
    DataType found = types.get().get(name);
    if (found == null) {
      throw new Fault(Fault.Kind.USAGE, DataType.unknown(name, null, types.get().keySet()));
    }
    return of(found, new HashMap<>());
  }

  private static Shape of(DataType type, Map<DataType, Shape> related) {
    return related.computeIfAbsent(
        type, _ -> new Shape(Kind.DECLARED, null, type.name(), type, related));
  }

  private @Nullable Shape of(FieldType field) {
    return switch (field.kind()) {
      case BOOL -> of(Kind.BOOL);
      case CHURCH -> of(Kind.NAT);
      case SCOTT -> of(Kind.SCOTT_NAT);
      case BYTE -> of(Kind.BYTE);
      case LIST ->
          field.element().kind() == FieldType.Kind.BYTE
              ? of(Kind.STRING)
              : new Shape(Kind.LIST, of(field.element()));
      case DECLARED -> of(field.requireDeclared(), related);
      case ANY -> null;
    };
  }

  public Kind kind() {
    return kind;
  }

  /** For a list, the shape of its elements, or null if they are normal forms. */
  public @Nullable Shape element() {
    return element;
  }

  /** Whether data of this shape may have a byte or a string in it. */
  public boolean hasBytes() {
    var seen = new HashSet<>(List.of(this));
    for (var todo = new ArrayDeque<>(seen); !todo.isEmpty(); ) {
      Shape next = todo.pop();
      var parts = new ArrayList<@Nullable Shape>(Collections.singleton(next.element));
      for (int i = 0; next.kind == Kind.DECLARED && i < next.type().constructors().size(); i++) {
        parts.addAll(next.fields(i));
      }
      for (Shape part : parts) {
        if (part != null && seen.add(part)) {
          todo.push(part);
        }
      }
    }
    return seen.stream().anyMatch(it -> it.kind == Kind.STRING || it.kind == Kind.BYTE);
  }

  /** The type of a declared shape. */
  public DataType type() {
    return Objects.requireNonNull(type, "the shape is not resolved");
  }

  /** The shapes of the fields of a constructor of {@link #type}, with null for any term. */
  public List<@Nullable Shape> fields(int constructor) {
    return fields.computeIfAbsent(
        constructor,
        _ -> {
          var shapes = new ArrayList<@Nullable Shape>();
          type().constructors().get(constructor).fields().forEach(it -> shapes.add(of(it)));
          return shapes;
        });
  }
}
