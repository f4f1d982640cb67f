package lam.run;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lam.request.Verdict;
import lam.term.Printer;
import lam.term.Term;
import lam.term.Terms;
import org.jspecify.annotations.Nullable;

/** The way into two terms that are compared: at each head normal form, into one argument. */
final class Place {
  /** λx₁…xₙ.y t₁ … tₖ without its arguments. It has no variable y if the run has not found one. */
  record Head(List<String> binders, @Nullable Term variable, int arity) {}

  static final Place TOP = new Place(null, new Head(List.of(), null, 0), 0, 0);

  /** A difference is shown within so many heads. */
  private static final int SHOWN = 12;

  private final @Nullable Place outer;
  private final Head head;
  private final int index;

  /** How often in a row the way goes so, which keeps that into a numeral short. */
  private final long repeats;

  private final int level;
  private final long depth;

  private Place(@Nullable Place outer, Head head, int index, long repeats) {
    this.outer = outer;
    this.head = head;
    this.index = index;
    this.repeats = repeats;
    level = (outer == null ? 0 : outer.level) + head.binders.size();
    depth = (outer == null ? 0 : outer.depth) + repeats;
  }

  /** The binders on the way. */
  int level() {
    return level;
  }

  /** The heads on the way. */
  long depth() {
    return depth;
  }

  Place argument(Head next, int nextIndex) {
    return next.binders.isEmpty() && next.equals(head) && nextIndex == index
        ? new Place(outer, head, index, repeats + 1)
        : new Place(this, next, nextIndex, 1);
  }

  /** The verdict, if the terms have these heads here. */
  Verdict difference(Head left, Head right) {
    var shown = new ArrayList<Place>();
    int position = 0;
    int outside = level;
    for (Place place = this; place.outer != null && shown.size() < SHOWN; place = place.outer) {
      for (long i = 0; i < place.repeats && shown.size() < SHOWN; i++) {
        shown.add(place);
        position += place.head.binders.size() + place.head.arity + 1 + place.index;
        outside -= place.head.binders.size();
      }
    }
    var sketch = new Sketch(outside);
    return new Verdict.Different(
        sketch.of(left, shown), sketch.of(right, shown), position, depth, depth == shown.size());
  }

  /** Makes terms of heads. The variables of the binders that are left out become free names. */
  private final class Sketch {
    private final int outside;
    private final Map<Integer, Term> freed = new HashMap<>();
    private final Set<String> taken = new HashSet<>();

    Sketch(int outside) {
      this.outside = outside;
    }

    Term of(Head inner, List<Place> around) {
      Term term = term(inner, level + inner.binders.size(), -1, Printer.ELIDED);
      for (Place place : around) {
        term = term(place.head, place.level, place.index, term);
      }
      return term;
    }

    private Term term(Head form, int binders, int hole, Term filling) {
      var arguments = new ArrayList<>(Collections.nCopies(form.arity, Printer.ELIDED));
      if (hole >= 0) {
        arguments.set(hole, filling);
      }
      Term term = Terms.apply(variable(form.variable, binders), arguments);
      for (String name : form.binders.reversed()) {
        term = new Term.Lam(name, term, null);
      }
      return term;
    }

    private Term variable(@Nullable Term variable, int binders) {
      if (variable == null) {
        return Printer.ELIDED;
      }
      int bound = SpaceKamMachine.levelOf(variable);
      if (bound < 0) {
        return variable;
      }
      return bound >= outside
          ? new Term.Var(binders - 1 - bound, null)
          : freed.computeIfAbsent(bound, this::free);
    }

    private Term free(int bound) {
      Place place = Place.this;
      while (place.outer != null && place.outer.level > bound) {
        place = place.outer;
      }
      var name = new StringBuilder(place.head.binders.reversed().get(place.level - 1 - bound));
      while (!taken.add(name.toString())) {
        name.append('\'');
      }
      return new Term.Free(name.toString(), null, null);
    }
  }
}
