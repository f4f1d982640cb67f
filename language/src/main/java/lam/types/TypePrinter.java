package lam.types;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import lam.size.Exact;
import lam.size.Size;
import lam.syntax.Dag;
import lam.syntax.Notation;
import lam.syntax.Notation.Sign;
import lam.types.Type.Arrow;
import lam.types.Type.Linear;
import lam.types.Type.Multi;

/**
 * Writes types. A long one gets a name, the same for equal types, and is defined apart: written
 * out, it could be exponentially large.
 */
public final class TypePrinter {
  /** No limit: every type in full, so that it reads back. */
  public static final int NEVER_NAME = Integer.MAX_VALUE;

  private static final int BRIEF = 30;

  /** The most elements shown of a multiset that has a name. */
  private static final int MAX_ELEMENTS = 12;

  private final TypeSystem system;
  private final Notation notation;
  private final int longest;
  private final Equality equality = new Equality(_ -> false);
  private final Map<Type, Long> lengths = new HashMap<>();
  private final Map<Integer, String> names = new HashMap<>();
  private final ArrayDeque<Type> undefined = new ArrayDeque<>();

  /** Types of more than {@code longest} stars and multisets get names. */
  public TypePrinter(TypeSystem system, Notation notation, int longest) {
    this.system = system;
    this.notation = notation;
    this.longest = longest;
  }

  /** The start of a type, for a message. */
  static String brief(TypeSystem system, Type type) {
    return new TypePrinter(system, Notation.UNICODE, NEVER_NAME).write(type, BRIEF, BRIEF);
  }

  /** The type in full, or its start if it has more than {@code budget} parts. */
  public String full(Type type, int budget) {
    return write(type, budget, budget);
  }

  /** The type, or its name. */
  public String print(Type type) {
    return isNamed(type) ? nameOf(type) : write(type, NEVER_NAME, NEVER_NAME);
  }

  /** The number of stars and multisets in the type, capped far above any that is written out. */
  public long length(Type root) {
    return Dag.<Type, Long>fold(
        root,
        lengths,
        Type::parts,
        (type, parts) -> {
          long sum = type instanceof Arrow ? 0 : 1;
          for (int i = 0; i < parts.size(); i++) {
            sum +=
                parts.get(i)
                    - (type instanceof Multi && type.parts().get(i) instanceof Multi ? 1 : 0);
          }
          return Math.min(sum, Integer.MAX_VALUE);
        });
  }

  private boolean isNamed(Type type) {
    return longest != NEVER_NAME && length(type) > longest;
  }

  private String nameOf(Type type) {
    return names.computeIfAbsent(
        equality.classOf(type),
        _ -> {
          undefined.add(type);
          return notation.numbered(type instanceof Multi ? 'M' : 'A', names.size() + 1L);
        });
  }

  /** Defines at most so many of the names that have been used, and those that they use. */
  public List<String> takeDefinitions(int most) {
    var definitions = new ArrayList<String>();
    while (!undefined.isEmpty() && definitions.size() < most) {
      Type type = undefined.remove();
      int elements = most == Integer.MAX_VALUE ? NEVER_NAME : MAX_ELEMENTS;
      definitions.add(nameOf(type) + " = " + write(type, NEVER_NAME, elements));
    }
    return definitions;
  }

  public boolean hasUndefinedNames() {
    return !undefined.isEmpty();
  }

  private String write(Type root, int budget, int elements) {
    var out = new StringBuilder();
    var todo = new ArrayDeque<Object>(List.of(root));
    for (long written = 0; !todo.isEmpty(); ) {
      Object next = todo.pop();
      if (next instanceof String text) {
        out.append(text);
      } else if (written++ == budget) {
        return out.append(notation.sign(Sign.ELLIPSIS)).toString();
      } else if (next != root && isNamed((Type) next)) {
        out.append(nameOf((Type) next));
      } else if (next instanceof Arrow arrow) {
        todo.push(arrow.result());
        todo.push(" " + notation.sign(Sign.ARROW) + " ");
        todo.push(arrow.argument());
      } else if (next instanceof Multi multi) {
        open(multi, elements).reversed().forEach(todo::push);
      } else {
        out.append(notation.sign(Sign.STAR));
      }
    }
    return out.toString();
  }

  private List<Object> open(Multi multi, int most) {
    var parts = new ArrayList<Object>(List.of("["));
    Exact hidden = Exact.ZERO;
    long room = most;
    for (Map.Entry<Linear, Exact> element : multi.elements().entrySet()) {
      long shown = element.getValue().atMost(room);
      for (long i = 0; i < shown; i++) {
        parts.addAll(
            parts.size() > 1 ? List.of(", ", element.getKey()) : List.of(element.getKey()));
      }
      room -= shown;
      hidden = hidden.plus(element.getValue().minus(Exact.of(shown)));
    }
    parts.add(hidden.isZero() ? "" : ", " + notation.sign(Sign.ELLIPSIS) + "(+" + hidden + ")");
    parts.add("]" + index(multi.index()));
    return parts;
  }

  /** The index as it stands after a multiset. */
  public String index(Size k) {
    return system == TypeSystem.MULTI ? "" : notation.superscript(system.show(k));
  }
}
