package lam.read.syntax;

import java.util.HashSet;
import java.util.List;
import lam.term.Diagnostic;
import lam.term.Fault;
import lam.term.Span;
import org.jspecify.annotations.Nullable;

/** A text as one spelling reads it. What does not read is an item too. */
public record Tree(Spelling spelling, List<Item> items, List<Diagnostic> warnings) {
  /** What a file has at its top. */
  public sealed interface Item {
    /** Its term or its binding. */
    default @Nullable Syntax syntax() {
      return null;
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

  /** The term, which comes last. */
  public record Main(Syntax syntax, boolean isRespelled) implements Item {}

  /**
   * The text from an item that does not read up to the next.
   *
   * @param names those that it seems meant to define
   */
  public record Broken(Fault fault, List<String> names) implements Item {}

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
