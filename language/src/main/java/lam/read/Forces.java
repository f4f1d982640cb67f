package lam.read;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import lam.term.DataType;
import lam.term.FieldType;
import lam.term.SourceFile;
import lam.term.Term;

/**
 * Defines the force of each declared type, in the manner of the library's {@code forcelist}:
 *
 * <pre>
 * forceTree = \x.x (\k.k Leaf)
 *   (\a1 a2 a3 k.forceTree a1 (\a1.forcebool a2 (\a2.forceTree a3 (\a3.k (Node a1 a2 a3)))))
 * </pre>
 *
 * <p>The forces are written as a module of the library and then read. So they recurse as any
 * definitions do, tools can show their code, and no name of the user's can capture one of theirs.
 */
final class Forces {
  private static final String SCOTT =
      "forcescott = \\n.n (\\k.k szero) (\\p k.forcescott p (\\p.k (ssucc p)))\n";

  private final Definitions scope = new Definitions(false);
  private final Set<DataType> own;
  private boolean needsScott;

  private Forces(List<DataType> types) {
    own = new HashSet<>(types);
  }

  /**
   * Gives each of a text's types its force. {@code constructors} are the terms of all of theirs.
   */
  static void define(List<DataType> types, List<Term> constructors) {
    var forces = new Forces(types);
    constructors.forEach(it -> forces.scope.define(((Term.Declared) it).constructor().name(), it));
    String text = types.stream().map(forces::definition).collect(Collectors.joining());
    String name = "std/" + DataType.forceName(types.getFirst().name()) + ".lam";
    var file = new SourceFile(name, null, text + (forces.needsScott ? SCOTT : ""));
    Map<String, Term> read = Loader.builtIn(file, forces.scope).definitions().own();
    types.forEach(
        it -> it.setForce(Objects.requireNonNull(read.get(DataType.forceName(it.name())))));
  }

  private String definition(DataType type) {
    var text = new StringBuilder(DataType.forceName(type.name()) + " = \\x.x\n");
    for (DataType.Constructor constructor : type.constructors()) {
      var binders = new StringBuilder();
      var forcing = new StringBuilder();
      int forced = 0;
      for (int i = 1; i <= constructor.fields().size(); i++) {
        FieldType field = constructor.fields().get(i - 1);
        binders.append("a").append(i).append(' ');
        if (field.kind() != FieldType.Kind.ANY) {
          forcing.append(force(field) + " a" + i + " (\\a" + i + ".");
          forced++;
        }
      }
      String value =
          binders.isEmpty()
              ? constructor.name()
              : "(" + (constructor.name() + " " + binders).strip() + ")";
      text.append(
          "  (\\" + binders + "k." + forcing + "k " + value + ")".repeat(forced + 1) + "\n");
    }
    return text.toString();
  }

  /** The recursion follows the brackets of a list type, which have a limit. */
  private String force(FieldType field) {
    return switch (field.kind()) {
      case BOOL -> fromLibrary("forcebool");
      case CHURCH -> fromLibrary("forcenat");
      case ANY -> fromLibrary("unforced");
      case BYTE -> "(" + fromLibrary("forcelist") + " " + fromLibrary("forcebool") + ")";
      case LIST -> "(" + fromLibrary("forcelist") + " " + force(field.element()) + ")";
      case SCOTT -> {
        needsScott = true;
        List.of("szero", "ssucc").forEach(it -> scope.define(it, Prelude.named(it)));
        yield "forcescott";
      }
      case DECLARED -> {
        if (!own.contains(field.requireDeclared())) {
          scope.define(DataType.forceName(field.name()), field.requireDeclared().force());
        }
        yield DataType.forceName(field.name());
      }
    };
  }

  private String fromLibrary(String name) {
    scope.define(name, Objects.requireNonNull(Library.module("std/list").get(name)));
    return name;
  }
}
