package lam.read;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.WeakHashMap;
import lam.term.Dag;
import lam.term.Diagnostic;
import lam.term.Encodings;
import lam.term.Span;
import lam.term.Term;
import lam.term.Term.App;
import lam.term.Term.Lam;
import lam.term.Terms;

/**
 * Builds terms for call by value. Z takes the place of each Y that the user did not write: those of
 * self-references, and those in the prelude's functions. A use in a {@link Mutual} group is delayed
 * as Z would delay it.
 */
public final class ByValue {
  /** Views know a definition by its identity, so each term is built once. */
  private final Map<Term, Term> built = new WeakHashMap<>();

  /** How many members of groups are around the part that is being built. */
  private int members;

  public Term build(Term term) {
    members = 0;
    return Dag.<Term, Term>fold(
        term,
        new IdentityHashMap<>(),
        this::partsToBuild,
        (t, parts) -> parts.isEmpty() ? built.getOrDefault(t, t) : rebuilt(t, parts));
  }

  /** Y has a redex, and what has no place, such as a numeral's inside, has no definition in it. */
  private List<Term> partsToBuild(Term term) {
    boolean isMember = Mutual.isMember(term);
    boolean mayChange = term.hasRedex() || isMember || (members > 0 && term.reach() > 0);
    if (!mayChange || term.span() == null || built.containsKey(term)) {
      return List.of();
    }
    Term delayed = members > 0 ? Mutual.delayed(term) : null;
    if (delayed != null) {
      built.put(term, delayed);
      return List.of();
    }
    members += isMember ? 1 : 0;
    return Terms.children(term);
  }

  private Term rebuilt(Term term, List<Term> parts) {
    members -= Mutual.isMember(term) ? 1 : 0;
    Term other;
    if (term instanceof Lam lam && lam.body().span() == null && Fixpoints.needsCallByName(lam)) {
      other = Encodings.z(lam.span());
    } else if (term instanceof App app && isRecursionOfPrelude(app)) {
      other = new App(Prelude.named("Z"), parts.getLast(), app.span());
    } else if (parts.equals(Terms.children(term))) {
      return term;
    } else {
      other =
          term instanceof Lam lam
              ? new Lam(lam.name(), parts.getFirst(), term.span())
              : new App(parts.getFirst(), parts.getLast(), term.span());
    }
    built.put(term, other);
    return other;
  }

  /** An application that no text has, as of a program to its input, has its function's place. */
  private static boolean isRecursionOfPrelude(App app) {
    Span place = Objects.requireNonNull(app.span());
    Span ofFunction = app.function().span();
    return ofFunction != null
        && ofFunction.file() == place.file()
        && !ofFunction.equals(place)
        && app.function() == Prelude.named("Y");
  }

  /** A warning for each use of a definition that is Y, or as hopeless. */
  public static List<Diagnostic> doubts(List<Use> uses) {
    return uses.stream()
        .filter(use -> Fixpoints.needsCallByName(use.term()))
        .map(
            use ->
                new Diagnostic(
                    "'" + use.name() + "' never returns under call by value",
                    use.place(),
                    "use Z, or let the definition refer to itself"))
        .toList();
  }
}
