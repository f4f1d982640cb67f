package lam.term;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A type that a source declares with {@code data}. Its values are Scott-encoded: a value takes one
 * argument for each constructor, and applies that of its own constructor to its fields.
 *
 * <p>A type is no entry of any table. Its constructors' terms point to it (see {@link
 * Term.Declared}), so it is known wherever those definitions are: after an import, in the REPL, or
 * in a submission. Types may refer to each other, so they are compared by identity.
 */
public final class DataType {
  /** The limit on constructors. Each has a binder for every other, so the code is quadratic. */
  public static final int MAX_CONSTRUCTORS = 500;

  public static final int MAX_FIELDS = 100;

  /** A constructor, which is number {@code index} of its type. */
  public record Constructor(DataType type, int index, String name, List<FieldType> fields) {
    /** The value λc₁…cₘ.cᵢ a₁ … aₙ, for fields without free indices. */
    public Term value(List<Term> arguments) {
      return type.underCases(Terms.apply(chosen(), arguments), null);
    }

    /** The function λa₁…aₙ.λc₁…cₘ.cᵢ a₁ … aₙ, which its name stands for. */
    public Term.Declared function(Span place) {
      int cases = type.constructors.size();
      Term body = chosen();
      for (int i = 0; i < fields.size(); i++) {
        body = new Term.App(body, new Term.Var(cases + fields.size() - 1 - i, null), null);
      }
      // Values get the place too, so that a profile can tell which constructor holds the space.
      Term function =
          type.underCases(body, new Span(place.file(), place.start(), place.end(), name));
      for (int i = fields.size(); i > 0; i--) {
        function = new Term.Lam("a" + i, function, null);
      }
      var outermost = (Term.Lam) function;
      var whole = new Span(place.file(), place.start(), place.end(), name, true);
      return new Term.Declared(outermost.name(), outermost.body(), whole, this);
    }

    private Term chosen() {
      return new Term.Var(type.constructors.size() - 1 - index, null);
    }

    /** The constructor as it is declared, such as {@code Node Tree bool Tree}. */
    @Override
    public String toString() {
      return name + fields.stream().map(it -> " " + it).collect(Collectors.joining());
    }
  }

  private final String name;
  private final List<Constructor> constructors = new ArrayList<>();
  private final List<String> binders = new ArrayList<>();
  private @Nullable Term force;

  /** Makes a type without constructors. They are added later, since their fields may name it. */
  public DataType(String name) {
    this.name = name;
  }

  /** The types of the constructors among some definitions. Of two with one name, the later wins. */
  public static Map<String, DataType> among(Collection<Term> definitions) {
    var types = new LinkedHashMap<String, DataType>();
    for (Term term : definitions) {
      if (term instanceof Term.Declared declared) {
        types.put(declared.constructor().type().name, declared.constructor().type());
      }
    }
    return types;
  }

  /** Whether a name can be that of a type or a constructor. Scripts without case count too. */
  public static boolean isCapitalized(String name) {
    return !name.isEmpty()
        && Character.isLetter(name.codePointAt(0))
        && !Character.isLowerCase(name.codePointAt(0));
  }

  /** The name of the force of the type with this name. */
  public static String forceName(String type) {
    return "force" + type;
  }

  /** The error for a name that is none of these types. */
  public static Diagnostic unknown(String name, @Nullable Span place, Collection<String> declared) {
    String hint =
        declared.stream()
            .filter(it -> Names.isNearMiss(name, it))
            .findFirst()
            .or(() -> FieldType.builtInLike(name))
            .map(it -> "did you mean '" + it + "'?")
            .orElse("declare it with data " + name + " = ..., or import the file that does");
    return new Diagnostic("there is no type '" + name + "'", place, hint);
  }

  public void add(String constructor, List<FieldType> fields) {
    constructors.add(new Constructor(this, constructors.size(), constructor, List.copyOf(fields)));
    // A result keeps the names of its binders, and views tell equal encodings apart by those.
    String binder = constructor.toLowerCase(Locale.ROOT);
    binders.add(Names.isName(binder) && !binder.equals("lambda") ? binder : binder + "'");
  }

  public String name() {
    return name;
  }

  public List<Constructor> constructors() {
    return Collections.unmodifiableList(constructors);
  }

  /** The names of a value's binders, one for each constructor. */
  public List<String> binders() {
    return Collections.unmodifiableList(binders);
  }

  /** The term that evaluates a whole value of this type, and hands it to a continuation. */
  public Term force() {
    return Objects.requireNonNull(force);
  }

  public void setForce(Term term) {
    force = term;
  }

  private Term underCases(Term body, @Nullable Span place) {
    Term term = body;
    for (int i = binders.size() - 1; i >= 0; i--) {
      term = new Term.Lam(binders.get(i), term, i == 0 ? place : null);
    }
    return term;
  }

  /** The declaration, such as {@code data Tree = Leaf | Node Tree bool Tree}. */
  @Override
  public String toString() {
    return constructors.stream()
        .map(Constructor::toString)
        .collect(Collectors.joining(" | ", "data " + name + " = ", ""));
  }
}
