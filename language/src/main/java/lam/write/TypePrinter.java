package lam.write;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import lam.term.Dag;
import lam.term.Exact;
import lam.term.Notation;
import lam.term.Notation.Sign;
import lam.term.Size;
import lam.types.Effort;
import lam.types.Equality;
import lam.types.Type;
import lam.types.Type.Arrow;
import lam.types.Type.Call;
import lam.types.Type.Linear;
import lam.types.Type.Multi;
import lam.types.TypeSystem;

/**
 * Prints types. Written out, a type can be exponentially large. So a long type is printed as a
 * name, which equal types share, and is defined separately.
 */
public final class TypePrinter {
  /** The limit under which no type gets a name, so that the text reads back. */
  public static final int NEVER_NAME = Integer.MAX_VALUE;

  /** How many parts of a type a message shows. */
  private static final int BRIEF = 30;

  /** The most elements shown of a multiset that has a name. */
  private static final int MAX_ELEMENTS = 12;

  /** At this price, a hurried printer stops after about 100,000 digits. */
  private static final int PER_CHARACTER = 80;

  private final TypeSystem system;
  private final Notation notation;
  private final int longest;
  private final Effort effort;
  private final Equality equality = new Equality(_ -> false);
  private final Map<Type, Long> lengths = new HashMap<>();
  private final Map<Integer, String> names = new HashMap<>();
  private final ArrayDeque<Type> undefined = new ArrayDeque<>();

  /** Types of more than {@code longest} stars and multisets get names. */
  public TypePrinter(TypeSystem system, Notation notation, int longest) {
    this(system, notation, longest, Effort.unlimited());
  }

  private TypePrinter(TypeSystem system, Notation notation, int longest, Effort effort) {
    this.effort = effort;
    this.system = system;
    this.notation = notation;
    this.longest = longest;
  }

  /**
   * A printer for the types of an untrusted certificate, which may be huge. It names none of them,
   * and elides whatever is left after a fixed effort.
   */
  public static TypePrinter hurried(TypeSystem system, Notation notation) {
    return new TypePrinter(system, notation, NEVER_NAME, new Effort(() -> Effort.FREE));
  }

  /** The start of a type, for a message. */
  public static String brief(TypeSystem system, Type type) {
    return hurried(system, Notation.UNICODE).full(type, BRIEF);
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
          long sum = type instanceof Arrow || type instanceof Call ? 0 : 1;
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

  /**
   * Gives at most {@code most} definitions, of the names that have been printed and of those that
   * their definitions use.
   */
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
    try {
      return write(root, budget, elements, out) ? out.toString() : out + ellipsis();
    } catch (Effort.Exhausted _) {
      return out + ellipsis();
    }
  }

  private String ellipsis() {
    return notation.sign(Sign.ELLIPSIS);
  }

  /** Appends the type to {@code out}, and tells whether all of it fitted the budget. */
  private boolean write(Type root, int budget, int elements, StringBuilder out) {
    // The stack holds the types still to write, and the text between them. Numbers stay numbers
    // until they are written, since turning a long one into digits must be paid for.
    var todo = new ArrayDeque<Object>(List.of(root));
    for (long written = 0; !todo.isEmpty(); ) {
      Object next = todo.pop();
      if (next instanceof String text) {
        out.append(text);
      } else if (next instanceof Size k) {
        out.append(paidFor(index(k)));
      } else if (next instanceof Exact hidden) {
        out.append(paidFor(hidden.toString()));
      } else if (written++ == budget) {
        return false;
      } else if (next != root && isNamed((Type) next)) {
        out.append(nameOf((Type) next));
      } else if (next instanceof Arrow arrow) {
        todo.push(arrow.result());
        todo.push(" " + notation.sign(Sign.ARROW) + " ");
        todo.push(arrow.argument());
      } else if (next instanceof Call call) {
        String below = paidFor(notation.superscript(call.below().toString()));
        todo.push(call.result());
        todo.push(" " + notation.sign(Sign.ARROW) + below + " ");
        todo.push(call.argument());
      } else if (next instanceof Multi multi) {
        open(multi, elements).reversed().forEach(todo::push);
      } else {
        out.append(paidFor(notation.sign(Sign.STAR)));
      }
    }
    return true;
  }

  private String paidFor(String text) {
    effort.spend((long) PER_CHARACTER * text.length());
    return text;
  }

  private List<Object> open(Multi multi, int most) {
    var parts = new ArrayList<Object>(List.of("["));
    Exact hidden = Exact.ZERO;
    long room = most;
    for (Map.Entry<Linear, Exact> element : multi.elements(effort).entrySet()) {
      long shown = element.getValue().atMost(room);
      effort.spend(shown * Effort.HASHED);
      for (long i = 0; i < shown; i++) {
        parts.addAll(
            parts.size() > 1 ? List.of(", ", element.getKey()) : List.of(element.getKey()));
      }
      room -= shown;
      hidden = hidden.plus(element.getValue().minus(Exact.of(shown)));
    }
    parts.addAll(hidden.isZero() ? List.of() : List.of(", " + ellipsis() + "(+", hidden, ")"));
    parts.add("]");
    parts.add(multi.index());
    return parts;
  }

  /** The index as it stands after a multiset. */
  public String index(Size k) {
    return !system.hasIndices() ? "" : notation.superscript(system.show(k));
  }
}
