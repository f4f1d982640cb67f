package lam.inputs;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import lam.term.DataType;
import lam.term.Diagnostic;
import lam.term.Fault;
import lam.term.FieldType;
import lam.term.Span;
import lam.types.Family;
import lam.types.InputFamilies;
import org.jspecify.annotations.Nullable;

/**
 * Finds the families that users name. Options are read before the source that declares their types,
 * so a family is first {@linkplain #parse parsed}, and {@linkplain #resolved resolved} later.
 */
public final class Families {
  /** The Scott strings are the values of this type, which lets them be the elements of a list. */
  static final DataType SCOTT_STRING = new DataType("ScottString");

  /** The type of each family of words. */
  private static final Map<Family, FieldType> TYPES;

  static {
    var string = new FieldType(SCOTT_STRING.name(), SCOTT_STRING, 0);
    SCOTT_STRING.add("A", List.of(string));
    SCOTT_STRING.add("B", List.of(string));
    SCOTT_STRING.add("E", List.of());
    TYPES =
        Map.of(
            Family.CHURCH, new FieldType("church", null, 0),
            Family.SCOTT, new FieldType("scott", null, 0),
            Family.SCOTT_STRING, string,
            Family.STRING, new FieldType("byte", null, 1),
            Family.BITS, new FieldType("bool", null, 1),
            Family.BYTES, new FieldType("byte", null, 1));
  }

  private Families() {}

  /** Reads names with commas between them. A name that can be no family is a fault of usage. */
  public static List<Family> parse(String names) {
    return Stream.of(names.split(",", -1)).map(it -> named(it.strip(), null)).toList();
  }

  /** The family with this name. It is not {@link #resolved} yet. */
  public static Family named(String name, @Nullable Span place) {
    Family word = Family.WORDS.get(name);
    if (word != null) {
      return word;
    }
    FieldType written = FieldType.parse(name);
    Family element = written == null ? null : Family.WORDS.get(written.name());
    if (written != null && element != null && written.lists() < FieldType.MAX_LISTS) {
      FieldType inner = typeOf(element);
      return Family.of(
          new FieldType(inner.name(), inner.declared(), inner.lists() + written.lists()), name);
    } else if (written == null
        || (written.innermost().kind() == FieldType.Kind.ANY
            && !DataType.isCapitalized(written.name()))) {
      throw fault(
          new Diagnostic(
              "there is no family '" + name + "'",
              place,
              "the families are "
                  + String.join(", ", Family.WORDS.keySet())
                  + ", bool, byte, declared types, and lists such as [church]"));
    }
    return Family.of(written, name);
  }

  /** The type whose values are a family's finite inputs. */
  public static FieldType typeOf(Family family) {
    FieldType type = family.type();
    return type != null ? type : Objects.requireNonNull(TYPES.get(family));
  }

  /** The family of words with the same finite inputs, or null if they are no words. */
  public static @Nullable Family asWords(Family family) {
    return family.type() == null
        ? family
        : Stream.of(Family.BITS, Family.STRING)
            .filter(it -> typeOf(it).equals(family.type()))
            .findFirst()
            .orElse(null);
  }

  public static InputFamilies resolved(
      InputFamilies inputs, Supplier<Map<String, DataType>> types) {
    return new InputFamilies(
        inputs.families().stream().map(it -> resolved(it, types, null)).toList(), inputs.output());
  }

  /** The family with its declared type looked up. Throws a fault if that type is no family. */
  public static Family resolved(
      Family family, Supplier<Map<String, DataType>> types, @Nullable Span place) {
    FieldType written = family.type();
    if (written == null || written.innermost().kind() != FieldType.Kind.ANY) {
      return family;
    }
    FieldType type = written.among(types.get());
    if (type.declared() == null) {
      throw fault(DataType.unknown(type.name(), place, types.get().keySet()));
    }
    Family found = Family.of(type, family.name());
    Diagnostic why = whyNoFamily(found.declarations());
    if (why != null) {
      throw fault(
          new Diagnostic(family + " is no family of inputs: " + why.message(), place, why.hint()));
    }
    return found;
  }

  private static @Nullable Diagnostic whyNoFamily(List<DataType> types) {
    var names = new HashSet<String>();
    for (DataType type : types) {
      if (!names.add(type.name())) {
        return new Diagnostic(
            "it contains two types called " + type.name(), null, "rename one of the two");
      }
      for (DataType.Constructor constructor : type.constructors()) {
        for (FieldType field : constructor.fields()) {
          if (field.innermost().kind() == FieldType.Kind.ANY) {
            return new Diagnostic(
                "in %s, '%s' stands for any term".formatted(constructor, field.name()),
                null,
                "make that field a declared type, bool, church, scott, byte or a list of those");
          }
        }
      }
    }
    // Any claim would hold of a type without values, and so would tell nothing.
    var empty = new LinkedHashSet<>(types);
    for (boolean found = true; found; ) {
      found = false;
      for (DataType type : List.copyOf(empty).reversed()) {
        found |=
            type.constructors().stream()
                    .anyMatch(
                        it ->
                            it.fields().stream()
                                .noneMatch(
                                    field ->
                                        field.lists() == 0 && empty.contains(field.declared())))
                && empty.remove(type);
      }
    }
    return empty.isEmpty()
        ? null
        : new Diagnostic(
            empty.getLast().name() + " has no finite value",
            null,
            "give it a constructor that ends the recursion");
  }

  private static Fault fault(Diagnostic why) {
    return new Fault(why.span() == null ? Fault.Kind.USAGE : Fault.Kind.SYNTAX, why);
  }
}
