package lam.view.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.IdentityHashMap;
import java.util.List;
import lam.request.Data;
import lam.term.Dag;
import lam.term.DataType;
import lam.term.Encodings;
import lam.term.Printer;
import lam.term.Term;
import lam.term.Terms;
import lam.view.document.Fields;
import lam.view.style.Format;
import lam.view.style.Style;
import lam.write.Json;
import org.jspecify.annotations.Nullable;

/** A result that was read as data: as text, as JSON, and as a term. None uses the host stack. */
public record DataView(Data data, Style style) {
  /** How many characters a debugger or a script's console shows of a value. */
  private static final int BRIEF = 1000;

  /** How many constructors are shown of a term that is too large to write out. */
  private static final int ELIDED = 200;

  static String elided(Term term, Style style) {
    return style.printer().eliding(ELIDED).print(term) + " (" + Terms.size(term) + " constructors)";
  }

  /** The start of a value's text. */
  public static String brief(Data data) {
    String text = new DataView(data, new Style(Format.TEXT, false)).text(BRIEF);
    return text.length() > BRIEF ? text + "…" : text;
  }

  String text() {
    return text(Integer.MAX_VALUE);
  }

  /**
   * Lists stand in brackets, and a constructor before its fields. It stops after {@code most}
   * characters.
   */
  private String text(int most) {
    var text = new StringBuilder();
    for (var todo = new ArrayDeque<Object>(List.of(data));
        !todo.isEmpty() && text.length() <= most; ) {
      switch (todo.pop()) {
        case Data.Items(List<Data> items) -> {
          text.append('[');
          todo.push("]");
          for (int i = items.size() - 1; i >= 0; i--) {
            todo.push(items.get(i));
            todo.push(i > 0 ? ", " : "");
          }
        }
        case Data.Constructed(DataType.Constructor constructor, List<Data> fields) -> {
          text.append(style.printer().name(constructor.name()));
          for (Data field : fields.reversed()) {
            boolean isEnclosed =
                field instanceof Data.Normal(Term term)
                    ? term.cappedSize() > 1
                    : field instanceof Data.Constructed && !field.parts().isEmpty();
            todo.push(isEnclosed ? ")" : "");
            todo.push(field);
            todo.push(isEnclosed ? " (" : " ");
          }
        }
        case Data.Normal(Term term) ->
            text.append(
                term.cappedSize() > Printer.MAX_SIZE
                    ? elided(term, style)
                    : style.printer().print(term));
        case Data atom -> text.append(spelled(atom));
        case Object sign -> text.append(sign);
      }
    }
    return text.toString();
  }

  private String spelled(Data atom) {
    return atom instanceof Data.Text(String value)
        ? Json.of(value, style.ascii())
        : json(atom, List.of()).toString();
  }

  /** The data as maps and lists. It is never a bare term, so only its parts can be null. */
  Object json() {
    return Dag.<Data, Object>fold(data, new IdentityHashMap<>(), Data::parts, this::json);
  }

  private Object json(Data part, List<Object> inside) {
    return switch (part) {
      case Data.Nat(long value) -> value;
      case Data.Binary(BigInteger value) -> value;
      case Data.Bool(boolean value) -> value;
      case Data.Text(String value) -> value;
      case Data.Items _ -> inside;
      case Data.Constructed it ->
          new Fields().put("constructor", it.constructor().name()).put("fields", inside).map();
      case Data.Normal(Term term) ->
          term.cappedSize() > Printer.MAX_SIZE
              ? Json.NULL
              : new Json.Printed(term, style.printer());
    };
  }

  /**
   * The data as one term again, so that a vocabulary can name its normal forms. Null if it has
   * none.
   */
  @Nullable Term withNormalForms() {
    boolean hasTerms =
        Dag.<Data, Boolean>fold(
            data,
            new IdentityHashMap<>(),
            Data::parts,
            (part, inside) -> part instanceof Data.Normal || inside.contains(true));
    return hasTerms
        ? Dag.<Data, Term>fold(data, new IdentityHashMap<>(), Data::parts, this::term)
        : null;
  }

  private Term term(Data part, List<Term> inside) {
    return switch (part) {
      case Data.Items _ -> Encodings.list(inside);
      case Data.Constructed it -> it.constructor().value(inside);
      case Data.Normal(Term term) -> term;
      case Data.Text(String value) -> Encodings.string(value.getBytes(UTF_8));
      default -> new Term.Free(spelled(part), null, null);
    };
  }
}
