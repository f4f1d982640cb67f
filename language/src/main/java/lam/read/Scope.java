package lam.read;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import lam.read.syntax.Foreign;
import lam.read.syntax.Letters;
import lam.term.Diagnostic;
import lam.term.Fault;
import lam.term.Names;
import lam.term.Remedy;
import lam.term.SourceFile;
import lam.term.Span;
import lam.term.Term;
import lam.term.Terms;
import org.jspecify.annotations.Nullable;

/**
 * The names that were visible where a free variable was written. It is the variable's {@code
 * origin}, and supplies the hints for errors and warnings about unknown names.
 */
public record Scope(Supplier<List<String>> binders, Definitions definitions) {
  private static final String BIND = "bind or define it";

  /**
   * How many characters of a name or its surroundings are examined for a hint. Real names are
   * shorter.
   */
  private static final int LONGEST_GUESS = 40;

  /** Free variables are called x or x1. A longer unknown name is probably a mistake. */
  private static final int LONGEST_VARIABLE = 2;

  /** A longer binder is probably a word, and a free letter that occurs in it is a coincidence. */
  private static final int MOST_JOINED_BINDERS = 3;

  /** Whether a name is too long to be an intended free variable. */
  static boolean isLong(String name) {
    return name.length() > LONGEST_VARIABLE;
  }

  /** Refuses a term with free variables, on which the Space KAM is undefined. */
  public static void requireClosed(Term term) {
    if (!term.hasFreeName()) {
      return;
    }
    var free = new ArrayList<>(Terms.freeOccurrences(term));
    // The leftmost free variable of the term is reported first, and the others in text order.
    free.subList(1, free.size())
        .sort(
            Comparator.comparing(
                Term.Free::span,
                Comparator.nullsLast(
                    Comparator.comparing((Span it) -> it.file().name())
                        .thenComparingInt(Span::line)
                        .thenComparingInt(Span::start))));
    throw new Fault(Fault.Kind.SYNTAX, errors(free).limit(Fault.MAX_ERRORS).toList());
  }

  /**
   * One error for each unknown name in each definition. A broken definition gives its own error.
   */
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

  static Diagnostic error(Term.Free free) {
    if (free.origin() instanceof Fault fault) {
      return fault.diagnostic();
    }
    String name = free.name();
    var error =
        new Diagnostic(
            "the variable '" + name + "' is not bound", free.span(), guess(free).orElse(BIND));
    if (name.equals("|-")) {
      return error.offering(Remedy.DERIVE_JUDGMENT);
    } else if (free.origin() instanceof Scope scope && scope.lacksZ(name)) {
      return error.offering(Remedy.CALL_BY_VALUE);
    }
    boolean isKnownWord = Foreign.unbound(name) != null || libraryHint(name).isPresent();
    return isKnownWord ? error : error.offering(Remedy.OPEN_TERM);
  }

  /** A hint about what an unknown name may have been meant to be. */
  static Optional<String> guess(Term.Free free) {
    Span place = free.span();
    return free.origin() instanceof Scope scope && place != null
        ? scope.hint(free.name(), place)
        : Optional.empty();
  }

  /**
   * Warnings for the unknown names in definitions that the term does not use. Where terms may be
   * open, short names are taken for intended free variables.
   */
  public static List<Diagnostic> unused(
      List<Term.Free> unknown, @Nullable Term term, boolean open) {
    if (unknown.isEmpty()) {
      return List.of();
    }
    List<Term.Free> used = term == null ? List.of() : Terms.freeOccurrences(term);
    // Occurrences are compared by span, because an alias such as f = x has its own copy of x.
    Set<@Nullable Span> places = new HashSet<>();
    used.forEach(it -> places.add(it.span()));
    return errors(
            unknown.stream()
                .filter(it -> !places.contains(it.span()) && (!open || isLong(it.name())))
                .toList())
        .limit(Fault.MAX_ERRORS)
        .toList();
  }

  /** For commands that accept open terms: a warning for a free name that is probably a mistake. */
  public static Optional<Diagnostic> doubt(
      Term term, SourceReader.Loaded loaded, boolean longNames) {
    if (!term.hasFreeName()) {
      return Optional.empty();
    }
    Set<String> free = Terms.freeNames(term);
    if (free.containsAll(Set.of("then", "else"))) {
      return Optional.of(
          new Diagnostic(
              "'then' and 'else' are read as free names", null, Foreign.unbound("then")));
    }
    // A name that the choice of spelling has already warned about gets no second warning.
    Set<@Nullable Span> told = new HashSet<>();
    loaded.findings().remarks().forEach(it -> told.add(it.diagnostic().span()));
    for (Term.Free it : Terms.freeOccurrences(term).stream().limit(Fault.MAX_ERRORS).toList()) {
      String name = it.name();
      Span place = it.span();
      if (loaded.definitions().spelled(name) != null) {
        return Optional.of(
            new Diagnostic(
                "'" + name + "' is used before its definition, and is a free name there",
                it.span(),
                "a definition sees later ones only in its own file or entry"));
      } else if (it.origin() instanceof Scope scope
          && place != null
          && !told.contains(place.file().span(place.start(), place.end()))) {
        String message = "'" + name + "' is read as a free name";
        Optional<Diagnostic> doubt =
            (isLong(name) ? libraryHint(name) : Optional.<String>empty())
                .map(hint -> new Diagnostic(message, place, hint));
        if (doubt.isEmpty() && !longNames) {
          doubt =
              scope
                  .misreadBinder(name)
                  .map(
                      hint -> new Diagnostic(message, place, hint).offering(Remedy.PLAIN_NOTATION));
        }
        if (doubt.isPresent()) {
          return doubt;
        }
      }
    }
    return Optional.empty();
  }

  /**
   * A hint if an enclosing binder was probably meant to bind the name, as in λor.ro or
   * λfirst.frist.
   */
  private Optional<String> misreadBinder(String name) {
    List<String> bound = binders.get().stream().limit(Fault.MAX_ERRORS).toList();
    String letters = String.join("", bound);
    boolean hasTheirLetters = name.chars().allMatch(c -> letters.indexOf(c) >= 0);
    for (String binder : bound.stream().filter(Letters::areSeveral).toList()) {
      if (isLong(binder) && Names.isNearMiss(name, binder)) {
        return Optional.of("did you mean '" + binder + "'?");
      } else if (hasTheirLetters
          && (binder.length() <= MOST_JOINED_BINDERS || name.length() > 1)
          && name.chars().anyMatch(c -> binder.indexOf(c) >= 0)) {
        return Optional.of("'%s' is one binder: part letters by spaces".formatted(binder));
      }
    }
    return Optional.empty();
  }

  private static Optional<String> libraryHint(String name) {
    return Library.importFor(name).map(line -> "the library has it: " + line);
  }

  /**
   * The hint for an unknown name. The text around it may show a definition without =, or a comment.
   */
  private Optional<String> hint(String name, Span place) {
    String text = place.file().text();
    String before = text.substring(Math.max(0, place.start() - LONGEST_GUESS), place.start());
    String after =
        text.substring(place.end(), Math.min(text.length(), place.end() + LONGEST_GUESS));
    Optional<String> usual = hint(name);
    if (place.column() == 1 && name.length() > 1 && after.matches("(?s) +[\\\\λ].*")) {
      return Optional.of(
          "if this line is to define it, write "
              + name
              + " = term"
              + usual.map(it -> "; else " + it).orElse(""));
    } else if (usual.isEmpty() && isLong(name) && before.matches("(?s).*;[ \\w]*")) {
      return Optional.of("bind or define it; if this is a comment, start it with --, not with ';'");
    }
    return usual;
  }

  /** Whether the name is the prelude's Z, which is defined only under call by value. */
  private boolean lacksZ(String name) {
    return name.equals("Z") && definitions.isPredefined("Y") && definitions.written("Y") == null;
  }

  private Optional<String> hint(String name) {
    if (name.length() > LONGEST_GUESS) {
      return Optional.empty();
    }
    if (lacksZ(name)) {
      return Optional.of("the prelude has Z only under call by value; by name, use Y");
    }
    String foreign = Foreign.unbound(name);
    if (foreign != null) {
      return Optional.of(foreign);
    }
    Optional<String> line = libraryHint(name);
    if (line.isPresent()) {
      return line;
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
        .map(guess -> guess + " If not, " + BIND);
  }

  /** Suggests {@code \x y.} if the unknown name is one letter of a binder such as {@code \xy.}. */
  private static Optional<String> joinedBinders(String name, List<String> bound) {
    return bound.stream()
        .filter(it -> name.length() == 1 && it.matches("[a-z]{2,4}") && it.contains(name))
        .findFirst()
        .map(
            it ->
                "'%s' is one name; did you mean \\%s.?"
                    .formatted(it, String.join(" ", it.split(""))));
  }

  /** Suggests {@code x y} if the unknown name is a concatenation of visible names. */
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
