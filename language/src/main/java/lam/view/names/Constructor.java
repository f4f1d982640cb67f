package lam.view.names;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import lam.term.FreeIndices;
import lam.term.Term;
import lam.view.names.Vocabulary.Word;
import org.jspecify.annotations.Nullable;

/**
 * A definition that makes data of its fields: λl v r.λleaf node.node l v r in Scott's encoding, or
 * λh t.λc n.c h (t c n) in Church's, where a field is handed the cases.
 *
 * @param bare the definition without the binders of the fields
 * @param places for each argument of the chosen case, which field it has
 */
record Constructor(Word word, Case makes, Term bare, List<Place> places) {
  /**
   * A term with more cases or fields than this is not taken for data, unless a declared type has so
   * many. It bounds the work at each subterm.
   */
  static final int MOST = 64;

  /**
   * The form λc₁…cₘ.cᵢ a₁ … aₙ of data: its m cases, the de Bruijn index of the chosen one, and its
   * n arguments.
   */
  record Case(int cases, int index, int arguments) {
    // These are written out because every start of lam needs them, and a record's generated ones
    // take ten milliseconds to link.
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Case it
          && it.cases == cases
          && it.index == index
          && it.arguments == arguments;
    }

    @Override
    public int hashCode() {
      return 31 * (31 * cases + index) + arguments;
    }
  }

  /**
   * Which field an argument of the chosen case is, and whether it is applied to the cases, as in
   * Church's encoding.
   */
  record Place(int field, boolean takesCases) {}

  /** A term that has the form of a {@link Case}, taken apart. */
  record Parts(Term term, Case made, List<Term> arguments) {
    static @Nullable Parts of(Term term, int most) {
      int binders = 0;
      Term head = term;
      for (; head instanceof Term.Lam lam && binders < most; head = lam.body()) {
        binders++;
      }
      var arguments = new ArrayList<Term>();
      for (; head instanceof Term.App app && arguments.size() < most; head = app.function()) {
        arguments.add(app.argument());
      }
      return head instanceof Term.Var chosen && chosen.index() < binders
          ? new Parts(
              term, new Case(binders, chosen.index(), arguments.size()), arguments.reversed())
          : null;
    }
  }

  static @Nullable Constructor of(Word word) {
    Parts parts =
        Parts.of(word.term(), word.term() instanceof Term.Declared ? Integer.MAX_VALUE : MOST);
    if (parts == null || parts.arguments.isEmpty()) {
      return null;
    }
    int fields = parts.arguments.size();
    int cases = parts.made.cases - fields;
    if (parts.made.index >= cases) {
      return null;
    }
    var places = new ArrayList<Place>();
    for (Term argument : parts.arguments) {
      Term field = withoutCases(argument, cases);
      if (!((field != null ? field : argument) instanceof Term.Var x) || x.index() < cases) {
        return null;
      }
      places.add(new Place(parts.made.cases - 1 - x.index(), field != null));
    }
    Term bare = word.term();
    for (int i = 0; i < fields; i++) {
      bare = ((Term.Lam) bare).body();
    }
    boolean hasEachOnce =
        word.term().reach() == 0 && places.stream().map(Place::field).distinct().count() == fields;
    return hasEachOnce
        ? new Constructor(word, new Case(cases, parts.made.index, fields), bare, places)
        : null;
  }

  /** Gives t if the term is t c₁ … cₘ for the m nearest binders, and t uses none of them. */
  private static @Nullable Term withoutCases(Term term, int cases) {
    Term rest = term;
    for (int i = 0; i < cases; i++) {
      if (!(rest instanceof Term.App app
          && app.argument() instanceof Term.Var x
          && x.index() == i)) {
        return null;
      }
      rest = app.function();
    }
    return isOutside(rest, cases) ? rest : null;
  }

  /** Whether a term uses none of the nearest binders. */
  static boolean isOutside(Term term, int binders) {
    return term.reach() == 0 || FreeIndices.of(term)[0] >= binders;
  }

  /** Whether the first binders of two terms, up to so many, have the same names. */
  static boolean bindsAlike(Term one, Term other, int most) {
    Term a = one;
    Term b = other;
    for (int i = 0; i < most && a instanceof Term.Lam x && b instanceof Term.Lam y; i++) {
      if (!x.name().equals(y.name())) {
        return false;
      }
      a = x.body();
      b = y.body();
    }
    return true;
  }

  /**
   * A field of some data.
   *
   * @param skipped how many binders lie between the data's root and the term, which uses none
   */
  record Field(Term term, int skipped) {}

  /** The fields from which this constructor makes the data, or null if there are none. */
  @Nullable List<Field> fields(Parts data, Vocabulary vocabulary) {
    var fields = new Field[places.size()];
    for (int i = 0; i < fields.length; i++) {
      Term argument = data.arguments.get(i);
      Place place = places.get(i);
      Term field = place.takesCases ? withoutCases(argument, makes.cases) : argument;
      if (field != null && isOutside(field, makes.cases)) {
        fields[place.field] = new Field(field, makes.cases);
        continue;
      }
      // In a Church-encoded normal form, a recursive field has already been applied to the cases.
      // Abstracting over the cases again recovers the field.
      Term inner = place.takesCases ? underCases(data.term, argument) : null;
      Parts parts = inner == null ? null : Parts.of(inner, MOST);
      if (parts == null
          || parts.made.cases != makes.cases
          || (!parts.arguments.isEmpty() && vocabulary.constructors(parts.made).isEmpty())) {
        return null;
      }
      fields[place.field] = new Field(parts.term, 0);
    }
    return Arrays.asList(fields);
  }

  private static Term underCases(Term data, Term body) {
    // The recursion is no deeper than MOST.
    return data instanceof Term.Lam lam
        ? new Term.Lam(lam.name(), underCases(lam.body(), body), null)
        : body;
  }
}
