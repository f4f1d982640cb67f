package lam.read.syntax;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import lam.request.Claim;
import lam.request.TestCase;
import lam.term.DataType;
import lam.term.Diagnostic;
import lam.term.Fault;
import lam.term.Span;
import org.jspecify.annotations.Nullable;

/**
 * The top-level items of a text, as parsed in one spelling. Text with a syntax error is a {@link
 * Broken} item.
 *
 * @param hasSquareGroups whether it has a {@code [t]} that was read as {@code (t)}
 */
public record ParseTree(
    Spelling spelling, List<Item> items, List<Diagnostic> warnings, boolean hasSquareGroups) {
  /** A top-level item of a file. */
  public sealed interface Item {
    /** The item's first term or its binding, if it has one. */
    default @Nullable Syntax syntax() {
      return null;
    }

    /** All terms of the item. Only a test has more than one. */
    default List<Syntax> all() {
      Syntax only = syntax();
      return only == null ? List.of() : List.of(only);
    }

    /** Whether the item would have been parsed differently in the plain spelling. */
    default boolean isRespelled() {
      return false;
    }
  }

  public record Import(String path, Span place) implements Item {}

  /** A definition. {@code names} are the occurrences in it that no binder binds, in text order. */
  public record Definition(Syntax.Binding syntax, List<Syntax.Name> names, boolean isRespelled)
      implements Item {}

  /** {@code data T = A x | B}, with the place of its name. */
  public record Declaration(String name, Span place, List<Alternative> constructors)
      implements Item {
    /** The names that it defines: its constructors, and then its force. */
    public List<String> defined() {
      return Stream.concat(
              constructors.stream().map(Alternative::name), Stream.of(DataType.forceName(name)))
          .toList();
    }
  }

  /** A constructor in a declaration. Its place includes its fields. */
  public record Alternative(String name, List<TypeName> fields, Span place) {}

  /** A type as it is written: a name inside so many list brackets, with the place of the name. */
  public record TypeName(String name, int lists, Span place) {}

  /**
   * The source's term, which only tests may follow.
   *
   * @param isPlain whether it has only bound one-letter variables and dotted binders, as generated
   *     code does, and so means the same in every spelling
   */
  public record Main(Syntax syntax, boolean isRespelled, boolean isPlain) implements Item {}

  /** A term of a test. Its place includes any parentheses around it. */
  public record Side(Syntax syntax, Span place) {}

  /**
   * A test, with the place of its name. A test with a syntax error follows its {@link Broken} item.
   *
   * @param families where the families of its claim are named. Their types are not looked up yet
   */
  public record Test(
      String name,
      Span place,
      int points,
      Claim claim,
      List<Side> terms,
      boolean isRespelled,
      List<Span> families)
      implements Item {
    Test(String name, Span place, Claim claim, List<Side> terms, boolean isRespelled) {
      this(name, place, TestCase.USUAL_POINTS, claim, terms, isRespelled, List.of());
    }

    @Override
    public @Nullable Syntax syntax() {
      return terms.isEmpty() ? null : terms.getFirst().syntax;
    }

    @Override
    public List<Syntax> all() {
      return terms.stream().map(Side::syntax).toList();
    }
  }

  /** The names that a sheet takes from a submission. */
  public record Asks(List<Syntax.Name> names) implements Item {}

  /**
   * The text from an item with a syntax error up to the next item.
   *
   * @param names the names that this text seems to define
   */
  public record Broken(Fault fault, List<String> names) implements Item {}

  public List<Test> tests() {
    return items.stream().filter(Test.class::isInstance).map(Test.class::cast).toList();
  }

  /** The names that are asked for, and where. */
  public Map<String, Span> asked() {
    var asked = new LinkedHashMap<String, Span>();
    for (Item item : items) {
      if (item instanceof Asks asks) {
        asks.names.forEach(name -> asked.putIfAbsent(name.text(), name.span()));
      }
    }
    return asked;
  }

  /** The syntax errors, with at most one for each place. */
  public List<Fault> faults() {
    var places = new HashSet<@Nullable Span>();
    return items.stream()
        .<Fault>mapMulti(
            (item, faults) -> {
              if (item instanceof Broken broken && places.add(broken.fault.diagnostic().span())) {
                faults.accept(broken.fault);
              }
            })
        .toList();
  }
}
