package lam.inputs;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import lam.term.DataType;
import lam.term.FieldType;
import lam.term.Numerals;
import lam.term.Term;
import lam.types.Family;

/** Spells an input as people write it: a number, a text in quotes, or constructors and lists. */
public final class InputSpelling {
  /** A value that is still to be spelled. As a field, it may need parentheses. */
  private record Part(FieldType type, Term value, boolean isField) {}

  private InputSpelling() {}

  public static String of(Family family, Term input) {
    if (family == Family.SCOTT) {
      return Integer.toString(cells(input).size());
    } else if (family == Family.BITS) {
      return quoted(cells(input), cell -> '0' + bit(element(cell)));
    }
    // Inputs are listed as arguments are, so one with fields needs its parentheses.
    return spelled(new Part(Families.typeOf(family), input, true));
  }

  /** Spells a value as the source does. */
  public static String of(FieldType type, Term value) {
    return spelled(new Part(type, value, false));
  }

  private static String spelled(Part whole) {
    var text = new StringBuilder();
    for (var todo = new ArrayDeque<Object>(List.of(whole)); !todo.isEmpty(); ) {
      Object next = todo.pop();
      if (next instanceof Part part) {
        pieces(part).reversed().forEach(todo::push);
      } else {
        text.append(next);
      }
    }
    return text.toString();
  }

  /** The texts and the smaller parts that spell a value, from left to right. */
  private static List<Object> pieces(Part part) {
    Term value = part.value;
    return switch (part.type.kind()) {
      case BOOL -> List.of(bit(value) == 0);
      case CHURCH -> List.of(Numerals.valueOf(value));
      case SCOTT -> enclosed(part, List.of("scott " + cells(value).size()));
      case BYTE -> enclosed(part, List.of("head " + quoted(List.of(value), InputSpelling::octet)));
      case LIST ->
          part.type.element().kind() == FieldType.Kind.BYTE
              ? List.of(quoted(cells(value), cell -> octet(element(cell))))
              : list(part.type.element(), cells(value));
      case DECLARED ->
          part.type.declared() == Families.SCOTT_STRING
              ? List.of(
                  quoted(cells(value), letter -> ((Term.Var) letter).index() == 2 ? 'a' : 'b'))
              : constructed(part);
      case ANY -> throw new IllegalArgumentException("a family has no field of any term");
    };
  }

  private static List<Object> enclosed(Part part, List<Object> pieces) {
    return part.isField
        ? Stream.of(List.<Object>of("("), pieces, List.<Object>of(")"))
            .flatMap(List::stream)
            .toList()
        : pieces;
  }

  private static List<Object> list(FieldType type, List<Term> cells) {
    var pieces = new ArrayList<Object>();
    for (Term cell : cells) {
      pieces.add(pieces.isEmpty() ? "[" : ", ");
      pieces.add(new Part(type, element(cell), false));
    }
    pieces.add(cells.isEmpty() ? "[]" : cells.size() == 1 ? ",]" : "]");
    return pieces;
  }

  private static List<Object> constructed(Part part) {
    var fields = new ArrayDeque<Term>();
    Term head = body(part.value);
    for (; head instanceof Term.App app; head = app.function()) {
      fields.push(app.argument());
    }
    DataType.Constructor made =
        part.type.requireDeclared().constructors().reversed().get(((Term.Var) head).index());
    var pieces = new ArrayList<Object>(List.of(made.name()));
    made.fields().forEach(type -> pieces.addAll(List.of(" ", new Part(type, fields.pop(), true))));
    return made.fields().isEmpty() ? pieces : enclosed(part, pieces);
  }

  private static String quoted(List<Term> letters, ToIntFunction<Term> code) {
    var text = new StringBuilder("\"");
    for (Term letter : letters) {
      int c = code.applyAsInt(letter);
      boolean isPlain = c >= ' ' && c <= '~' && c != '"' && c != '\\';
      text.append(
          isPlain ? String.valueOf((char) c) : "\\x" + HexFormat.of().toHexDigits((byte) c));
    }
    return text.append('"').toString();
  }

  private static int octet(Term bits) {
    return cells(bits).stream()
        .mapToInt(cell -> bit(element(cell)))
        .reduce(0, (high, low) -> 2 * high + low);
  }

  /** Under its binders, each cell applies something to the rest. This gives those functions. */
  private static List<Term> cells(Term list) {
    var functions = new ArrayList<Term>();
    for (Term rest = list; body(rest) instanceof Term.App cell; rest = cell.argument()) {
      functions.add(cell.function());
    }
    return functions;
  }

  private static Term body(Term term) {
    Term body = term;
    while (body instanceof Term.Lam lam) {
      body = lam.body();
    }
    return body;
  }

  /** The h in the function z h of a list's cell. */
  private static Term element(Term function) {
    return ((Term.App) function).argument();
  }

  /** The bit 0 is true, which gives its first argument. */
  private static int bit(Term bool) {
    return 1 - ((Term.Var) body(bool)).index();
  }
}
