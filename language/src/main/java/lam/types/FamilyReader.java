package lam.types;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import lam.term.DataType;
import lam.term.FieldType;
import lam.term.Names;

/**
 * Reads the families of a certificate's {@code inputs}. A family of words is a name. Any other is a
 * type with its declarations, from which the checker makes the grammar itself:
 *
 * <pre>
 * {"type": "[Tree]", "data": [{"name": "Tree", "constructors": [
 *   {"name": "Leaf", "fields": []}, {"name": "Node", "fields": ["Tree", "bool", "Tree"]}]}]}
 * </pre>
 */
final class FamilyReader {
  /** The most characters of a name. A constructor's name is repeated in every production. */
  private static final int LONGEST_NAME = 200;

  private final Map<String, DataType> types = new LinkedHashMap<>();
  private final Effort effort;

  private FamilyReader(Effort effort) {
    this.effort = effort;
  }

  static Family read(Entry whole, Object input, Effort effort) {
    if (input instanceof String name) {
      Family family = Family.WORDS.get(name);
      if (family == null) {
        throw whole.fault("there is no family " + Entry.quoted(name));
      }
      return family;
    }
    return new FamilyReader(effort)
        .typed(whole.as(input, "inputs", Entry.class, "a list of families"));
  }

  private Family typed(Entry entry) {
    var declarations = new ArrayList<Entry>();
    for (Object item : entry.array("data")) {
      declarations.add(entry.as(item, "data", Entry.class, "an array of objects"));
      String name = capitalized(declarations.getLast());
      if (types.put(name, new DataType(name)) != null) {
        throw entry.fault("the type " + Entry.quoted(name) + " is declared twice");
      }
    }
    Iterator<Entry> next = declarations.iterator();
    for (DataType type : types.values()) {
      Entry declaration = next.next();
      declaration.each("constructors", it -> type.add(capitalized(it), fields(it)));
      declaration.finish();
      if (type.constructors().isEmpty()) {
        throw declaration.fault("a type must have a constructor");
      }
      // Each production has a binder for every constructor.
      effort.spend(type.constructors().size() * (long) String.join(" ", type.binders()).length());
    }
    FieldType type = type(entry, entry.text("type"));
    entry.finish();
    Family family = Family.of(type, type.toString());
    if (family.declarations().size() != types.size()) {
      throw entry.fault("\"data\" has a type that no input contains");
    }
    return family;
  }

  private List<FieldType> fields(Entry constructor) {
    return Stream.of(constructor.array("fields"))
        .map(
            it ->
                type(constructor, constructor.as(it, "fields", String.class, "an array of types")))
        .toList();
  }

  private FieldType type(Entry entry, String text) {
    FieldType type = FieldType.parse(text);
    if (type == null || type.among(types).innermost().kind() == FieldType.Kind.ANY) {
      throw entry.fault("there is no type " + Entry.quoted(text));
    }
    return type.among(types);
  }

  private static String capitalized(Entry entry) {
    String name = entry.text("name");
    if (name.length() > LONGEST_NAME || !Names.isName(name) || !DataType.isCapitalized(name)) {
      throw entry.fault(Entry.quoted(name) + " is not the name of a type or a constructor");
    }
    return name;
  }
}
