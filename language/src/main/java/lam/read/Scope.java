package lam.read;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import lam.read.syntax.Faults;
import lam.term.Diagnostic;
import lam.term.Fault;
import lam.term.Names;
import lam.term.SourceFile;
import lam.term.Span;
import lam.term.Term;
import lam.term.Terms;
import org.jspecify.annotations.Nullable;

/** The names that were visible where a free variable was written, kept to suggest one of them. */
public record Scope(Supplier<List<String>> binders, Definitions definitions) {
  private static final String OPEN_TERMS =
      "only steps, equal, --normalize and judgments take open terms";
  private static final int LONGEST_GUESS = 40;

  /** Refuses a term with free variables, on which the Space KAM is undefined. */
  public static void requireClosed(Term term) {
    var free = new ArrayList<>(Terms.freeOccurrences(term));
    if (free.isEmpty()) {
      return;
    }
    // After the leftmost, they come in the order of the text.
    free.subList(1, free.size())
        .sort(
            Comparator.comparing(
                Term.Free::span,
                Comparator.nullsLast(
                    Comparator.comparing((Span it) -> it.file().name())
                        .thenComparingInt(Span::start))));
    throw new Fault(Fault.Kind.SYNTAX, errors(free).limit(Fault.MAX_ERRORS).toList());
  }

  /** One for each name in each definition. A broken definition's name has that one's error. */
  static Stream<Diagnostic> errors(List<Term.Free> free) {
    record Mistake(String name, @Nullable SourceFile file, @Nullable String definition) {}

    var seen = new HashSet<Mistake>();
    return free.stream()
        .filter(
            it -> {
              Span place = it.span();
              return seen.add(
                  place == null
                      ? new Mistake(it.name(), null, null)
                      : new Mistake(it.name(), place.file(), place.definition()));
            })
        .map(Scope::error);
  }

  private static Diagnostic error(Term.Free free) {
    if (free.origin() instanceof Fault fault) {
      return fault.diagnostic();
    }
    Optional<String> guess =
        free.origin() instanceof Scope scope ? scope.hint(free.name()) : Optional.empty();
    return new Diagnostic(
        "the variable '" + free.name() + "' is not bound",
        free.span(),
        guess.orElse("bind or define it; " + OPEN_TERMS));
  }

  /**
   * Warns of the unknown names in the definitions that a term does not use. Where terms may be
   * open, a short one is taken for a free variable.
   */
  public static List<Diagnostic> unused(
      List<Term.Free> unknown, @Nullable Term term, boolean open) {
    List<Term.Free> used = term == null ? List.of() : Terms.freeOccurrences(term);
    // A definition that is only a name has a copy of it, at the same place.
    Set<@Nullable Span> places = new HashSet<>();
    used.forEach(it -> places.add(it.span()));
    return errors(
            unknown.stream()
                .filter(it -> !places.contains(it.span()) && (!open || it.name().length() > 2))
                .toList())
        .limit(Fault.MAX_ERRORS)
        .toList();
  }

  /** Where open terms are welcome, finds a free name that is hardly meant to be one. */
  public static Optional<Diagnostic> doubt(Term term, Definitions definitions) {
    Set<String> free = Terms.freeNames(term);
    if (free.containsAll(Set.of("then", "else"))) {
      return Optional.of(
          new Diagnostic("'then' and 'else' are read as free names", null, Faults.unbound("then")));
    }
    return definitions.own().keySet().stream()
        .filter(free::contains)
        .findFirst()
        .map(
            name ->
                new Diagnostic(
                    "'" + name + "' is used before its definition, and is a free name there",
                    null,
                    "a definition sees later ones only in its own file or entry"));
  }

  private Optional<String> hint(String name) {
    if (name.length() > LONGEST_GUESS) {
      return Optional.empty();
    }
    if (name.equals("Z") && definitions.isPredefined("Y") && definitions.written("Y") == null) {
      return Optional.of("the prelude has Z only under --machine by-value; by name, use Y");
    }
    String foreign = Faults.unbound(name);
    if (foreign != null) {
      return Optional.of(foreign);
    }
    Optional<String> line = Library.importFor(name);
    if (line.isPresent()) {
      return Optional.of("the library has it: " + line.get());
    }
    List<String> bound = binders.get();
    List<String> visible =
        Stream.concat(bound.stream(), definitions.visibleNames().stream()).toList();

    return joinedBinders(name, bound)
        .or(
            () ->
                split(name, new HashSet<>(visible))
                    .or(() -> visible.stream().filter(it -> Names.isNearMiss(name, it)).findFirst())
                    .map(guess -> "did you mean '" + guess + "'?"))
        .map(guess -> guess + " If not, " + OPEN_TERMS);
  }

  /** Other notations write {@code \xy.} for {@code \x y.}. */
  private static Optional<String> joinedBinders(String name, List<String> bound) {
    return bound.stream()
        .filter(it -> name.length() == 1 && it.matches("[a-z]{2,4}") && it.contains(name))
        .findFirst()
        .map(
            it ->
                "'%s' is one name; did you mean \\%s.?"
                    .formatted(it, String.join(" ", it.split(""))));
  }

  /** Other notations write {@code xy} for {@code x y}. */
  private static Optional<String> split(String name, Set<String> visible) {
    var parts = new ArrayList<String>();
    for (int start = 0; start < name.length(); start += parts.getLast().length()) {
      int end = name.length();
      while (end > start && !visible.contains(name.substring(start, end))) {
        end--;
      }
      if (end == start) {
        return Optional.empty();
      }
      parts.add(name.substring(start, end));
    }
    return parts.size() > 1 ? Optional.of(String.join(" ", parts)) : Optional.empty();
  }
}
