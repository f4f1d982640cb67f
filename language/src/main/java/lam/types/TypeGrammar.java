package lam.types;

import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lam.term.DataType;
import lam.term.FieldType;
import lam.types.Family.Rule;

/**
 * The grammar of all finite values of a type. Each type that occurs in them is a hole, with a
 * production for each constructor. A constructor that has fields adds 1 to the size, and so do a
 * successor and a list's cell. A byte adds nothing.
 */
final class TypeGrammar {
  private static final FieldType BOOL = new FieldType("bool", null, 0);

  final FieldType type;
  final Map<String, List<Rule>> rules = new HashMap<>();
  final Set<DataType> declarations = new LinkedHashSet<>();
  private final ArrayDeque<FieldType> todo = new ArrayDeque<>();

  /** The types must have different names. A field that may be any term gets no production. */
  TypeGrammar(FieldType type) {
    this.type = type;
    for (todo.add(type); !todo.isEmpty(); ) {
      FieldType next = todo.remove();
      if (next.kind() == FieldType.Kind.DECLARED) {
        declarations.add(next.requireDeclared());
      }
      if (!rules.containsKey(hole(next))) {
        rules.put(hole(next), rulesOf(next));
      }
    }
  }

  /** The brackets keep a type called B apart from the hole that Church numerals have inside. */
  static String hole(FieldType type) {
    return "<" + type + ">";
  }

  private String holeFor(FieldType part) {
    todo.add(part);
    return hole(part);
  }

  private List<Rule> rulesOf(FieldType part) {
    String nil = Family.Spelling.NIL;
    return switch (part.kind()) {
      case BOOL -> List.of(new Rule("λx λy 1", 0), new Rule(nil, 0));
      case SCOTT -> List.of(new Rule("λz λs 1", 0), new Rule("λz λs @ 0 " + hole(part), 1));
      case CHURCH -> {
        rules.put(Family.OPEN, Family.CHURCH.rules(Family.OPEN));
        yield Family.CHURCH.rules(Family.CHURCH.start());
      }
      case BYTE -> List.of(new Rule(Family.Spelling.BYTE.replace(Family.BIT, holeFor(BOOL)), 0));
      case LIST ->
          List.of(
              new Rule(nil, 0),
              new Rule("λz @ @ 0 " + holeFor(part.element()) + " " + hole(part), 1));
      case DECLARED -> part.requireDeclared().constructors().stream().map(this::rule).toList();
      case ANY -> List.of();
    };
  }

  /** λc₁…cₘ.cᵢ H₁ … Hₙ, with a hole for each field. */
  private Rule rule(DataType.Constructor constructor) {
    List<String> binders = constructor.type().binders();
    var spelling = new StringBuilder();
    binders.forEach(it -> spelling.append('λ').append(it).append(' '));
    spelling
        .append("@ ".repeat(constructor.fields().size()))
        .append(binders.size() - 1 - constructor.index());
    constructor.fields().forEach(it -> spelling.append(' ').append(holeFor(it)));
    return new Rule(spelling.toString(), constructor.fields().isEmpty() ? 0 : 1);
  }
}
