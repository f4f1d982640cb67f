package lam.analysis.invariant;

import java.util.HashMap;
import java.util.List;
import lam.term.Dag;
import lam.term.Term;
import lam.term.Terms;

/** Closes open terms, since a proof is about a closed one. */
public final class OpenTerms {
  /** A subterm, with the number of binders around it. */
  private record Place(Term term, int binders) {}

  private OpenTerms() {}

  /** Binds each free name by a λ around the term. That has a normal form just if the term has. */
  public static Term close(Term open) {
    List<String> innermostFirst = List.copyOf(Terms.freeNames(open)).reversed();
    var indices = new HashMap<String, Integer>();
    innermostFirst.forEach(name -> indices.put(name, indices.size()));
    Term closed =
        Dag.<Place, Term>fold(
            new Place(open, 0),
            new HashMap<>(),
            OpenTerms::parts,
            (place, parts) ->
                switch (place.term) {
                  case Term.Free free ->
                      new Term.Var(
                          place.binders + indices.getOrDefault(free.name(), 0), free.span());
                  case Term.Lam lam when lam.hasFreeName() ->
                      new Term.Lam(lam.name(), parts.getFirst(), lam.span());
                  case Term.App app when app.hasFreeName() ->
                      new Term.App(parts.getFirst(), parts.getLast(), app.span());
                  default -> place.term;
                });
    for (String name : innermostFirst) {
      closed = new Term.Lam(name, closed, open.span());
    }
    return closed;
  }

  private static List<Place> parts(Place place) {
    int binders = place.binders + (place.term instanceof Term.Lam ? 1 : 0);
    return place.term.hasFreeName()
        ? Terms.children(place.term).stream().map(it -> new Place(it, binders)).toList()
        : List.of();
  }
}
