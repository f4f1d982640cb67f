package lam.read.syntax;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import lam.request.Claim;
import lam.term.Diagnostic;
import lam.term.Fault;
import lam.term.Span;
import org.jspecify.annotations.Nullable;

/**
 * A text as one spelling reads it. What does not read is an item too.
 *
 * @param hasSquareGroups whether it has a {@code [t]} that was read as {@code (t)}
 */
public record Tree(
    Spelling spelling, List<Item> items, List<Diagnostic> warnings, boolean hasSquareGroups) {
  /** What a file has at its top. */
  public sealed interface Item {
    /** Its term or its binding. */
    default @Nullable Syntax syntax() {
      return null;
    }

    /** All its terms. */
    default List<Syntax> all() {
      Syntax only = syntax();
      return only == null ? List.of() : List.of(only);
    }

    /** Whether the spelling made a difference to it. */
    default boolean isRespelled() {
      return false;
    }
  }

  public record Import(String path, Span place) implements Item {}

  /** {@code names} are those in it that no binder binds, in order. */
  public record Definition(Syntax.Binding syntax, List<Syntax.Name> names, boolean isRespelled)
      implements Item {}

  /**
   * The term. Only tests may follow it.
   *
   * @param isPlain whether it has only bound letters and dots, as compilers write, and so reads
   *     alike in every spelling
   */
  public record Main(Syntax syntax, boolean isRespelled, boolean isPlain) implements Item {}

  /** A term of a test. Its place takes in the parentheses around it. */
  public record Side(Syntax syntax, Span place) {}

  /** A test, and the place of its name. One that does not read comes after its {@link Broken}. */
  public record Test(String name, Span place, Claim claim, List<Side> terms, boolean isRespelled)
      implements Item {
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
   * The text from an item that does not read up to the next.
   *
   * @param names those that it seems meant to define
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

  /** One for each place at which reading failed. */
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
