package lam.term;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The type of a constructor's field: a name inside some list brackets, as in {@code [[bool]]}.
 *
 * @param declared the type of that name, if it is a declared one
 */
public record FieldType(String name, @Nullable DataType declared, int lists) {
  /** The limit on nested lists. Code that follows a type may recurse this deep. */
  public static final int MAX_LISTS = 20;

  private static final List<Kind> BUILT_IN = List.of(Kind.BOOL, Kind.CHURCH, Kind.SCOTT, Kind.BYTE);

  /** How the values of a type are encoded. */
  public enum Kind {
    BOOL,
    CHURCH,
    SCOTT,
    BYTE,
    LIST,
    DECLARED,
    /** Any other lower-case name stands for any term. */
    ANY
  }

  /**
   * Reads a text such as {@code [[Tree]]}, without looking its name up. Gives null if it is no
   * type.
   */
  public static @Nullable FieldType parse(String text) {
    int lists = 0;
    while (lists < MAX_LISTS
        && text.startsWith("[", lists)
        && text.charAt(text.length() - 1 - lists) == ']') {
      lists++;
    }
    String name = text.substring(lists, text.length() - lists);
    return Names.isName(name) ? new FieldType(name, null, lists) : null;
  }

  /** This type, with its name looked up among some declared types. */
  public FieldType among(Map<String, DataType> types) {
    return new FieldType(name, types.get(name), lists);
  }

  /** The type inside all the brackets. */
  public FieldType innermost() {
    return new FieldType(name, declared, 0);
  }

  /** The built-in type that differs from a name only in case, as bool does from Bool. */
  static Optional<String> builtInLike(String name) {
    return BUILT_IN.stream().map(Keyword::of).filter(name::equalsIgnoreCase).findFirst();
  }

  public Kind kind() {
    if (lists > 0 || declared != null) {
      return lists > 0 ? Kind.LIST : Kind.DECLARED;
    }
    return switch (name) {
      case "bool" -> Kind.BOOL;
      case "church" -> Kind.CHURCH;
      case "scott" -> Kind.SCOTT;
      case "byte" -> Kind.BYTE;
      default -> Kind.ANY;
    };
  }

  /** The type of a list's elements. */
  public FieldType element() {
    return new FieldType(name, declared, lists - 1);
  }

  public DataType requireDeclared() {
    return Objects.requireNonNull(declared);
  }

  @Override
  public String toString() {
    return "[".repeat(lists) + name + "]".repeat(lists);
  }
}
