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
 * Adapts terms to call by value, where Y diverges. It replaces by Z each Y that the user did not
 * write: those of recursive bindings and of the prelude. It also η-expands the calls within a
 * {@link Mutual} group, as Z would.
 */
public final class ByValue {
  /** The results so far. Views recognise a definition by identity, so each term is adapted once. */
  private final Map<Term, Term> built = new WeakHashMap<>();

  /** How many members of mutually recursive groups enclose the current subterm. */
  private int members;

  public Term build(Term term) {
    members = 0;
    return Dag.<Term, Term>fold(
        term,
        new IdentityHashMap<>(),
        this::partsToBuild,
        (t, parts) -> parts.isEmpty() ? built.getOrDefault(t, t) : rebuilt(t, parts));
  }

  /**
   * The children to visit. The walk skips subterms that cannot change: normal forms cannot contain
   * Y, and terms without a span, such as a numeral's body, contain no definition.
   */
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

  /**
   * Whether this is {@code Y f} as written in the prelude. An application that lam has built, as of
   * a program to its input, shares its function's span and does not count.
   */
  private static boolean isRecursionOfPrelude(App app) {
    Span place = Objects.requireNonNull(app.span());
    Span ofFunction = app.function().span();
    return ofFunction != null
        && ofFunction.file() == place.file()
        && !ofFunction.equals(place)
        && app.function() == Prelude.named("Y");
  }

  /** A warning for each use of a fixed-point combinator that diverges under call by value. */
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
