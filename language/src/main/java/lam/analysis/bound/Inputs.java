package lam.analysis.bound;

import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import lam.analysis.frozen.Holes;
import lam.term.Term;
import lam.term.Terms;
import lam.types.Family;
import lam.types.Family.Hole;
import org.jspecify.annotations.Nullable;

/** The holes of a family in a program: which must be chosen next, and what they may become. */
final class Inputs implements Holes {
  /** A hole in a term, with the way to it. */
  record Opening(Term term, int depth, @Nullable Opening outer, int turn) {
    Hole hole() {
      return Objects.requireNonNull(Family.holeOf(term));
    }

    int[] path() {
      var turns = new ArrayDeque<Integer>();
      for (Opening at = this; at.outer != null; at = at.outer) {
        turns.push(at.turn);
      }
      return turns.stream().mapToInt(turn -> turn).toArray();
    }
  }

  private final Grammar grammar;
  private final Lookahead lookahead;
  private final IntUnaryOperator nextPlace;
  private final boolean keepsPlaces;
  private final @Nullable Word word;
  private final Map<Term, List<Term>> cases = new IdentityHashMap<>();

  /** Each term is made once, by its parts, so that equal code is the same block. */
  private final Map<List<Object>, Term> made = new HashMap<>();

  private final Map<Term, List<Term>> productions = new IdentityHashMap<>();
  private final Set<Term> abstractions = new HashSet<>();

  private Inputs(Family family, Lookahead lookahead, boolean keepsPlaces, @Nullable Word word) {
    grammar = new Grammar(family);
    this.lookahead = lookahead;
    this.keepsPlaces = keepsPlaces;
    this.word = word;
    nextPlace = word != null ? word::after : place -> keepsPlaces ? place + 1 : 0;
  }

  /** All inputs. Holes forget where in the input they are, so that states come again. */
  static Inputs all(Family family, Lookahead lookahead) {
    return new Inputs(family, lookahead, false, null);
  }

  /** The same choices in the same order, but each hole knows its place. */
  static Inputs placed(Family family, Lookahead lookahead) {
    return new Inputs(family, lookahead, true, null);
  }

  /** One input, which may be endless. Each hole has one production. */
  static Inputs of(Family family, Word word) {
    return new Inputs(family, Lookahead.NONE, true, word);
  }

  /** The hole for the whole input. */
  Term start() {
    var hole = new Hole(grammar.family().start(), 0, 0);
    return made.computeIfAbsent(List.of(hole), _ -> Grammar.hole(hole));
  }

  /** Whether a term is an abstraction of the input. */
  boolean owns(Term term) {
    return abstractions.contains(term);
  }

  @Override
  public List<Term> cases(Term term) {
    List<Term> known = cases.get(term);
    if (known == null) {
      Opening opening = opening(term);
      known =
          opening == null
              ? List.of()
              : productionsOf(opening).stream().map(it -> replace(opening, it)).toList();
      cases.put(term, known);
    }
    return known;
  }

  /** The first hole that lies within the lookahead. */
  @Nullable Opening opening(Term whole) {
    var seen = new HashSet<Term>();
    var todo = new ArrayDeque<>(List.of(new Opening(whole, 0, null, 0)));
    while (!todo.isEmpty()) {
      Opening next = todo.remove();
      Hole hole = Family.holeOf(next.term);
      if (hole != null && next.depth <= lookahead.of(hole)) {
        return next;
      } else if (hole == null
          && next.term.hasFreeName()
          && !(next.term instanceof Term.Free)
          && seen.add(next.term)) {
        List<Term> parts = Terms.children(next.term);
        todo.addFirst(new Opening(parts.getFirst(), next.depth, next, 0));
        if (parts.size() > 1 && next.depth < Math.max(lookahead.tails(), lookahead.bits())) {
          todo.addLast(new Opening(parts.getLast(), next.depth + 1, next, 1));
        }
      }
    }
    return null;
  }

  private List<Term> productionsOf(Opening opening) {
    Hole hole = opening.hole();
    List<Term> given =
        opening.term instanceof Term.App x && x.function() instanceof Term.App f
            ? List.of(x.argument(), f.argument())
            : List.of();
    IntStream numbers =
        word != null
            ? IntStream.of(word.choice(hole))
            : IntStream.range(0, grammar.family().productions(hole.name()).size());
    return productions.computeIfAbsent(
        opening.term,
        _ ->
            numbers
                .mapToObj(n -> grammar.production(hole.name(), n, given, fillerAfter(hole)))
                .map(this::noted)
                .toList());
  }

  private Grammar.Filler fillerAfter(Hole outer) {
    return (name, bit, variables) -> {
      boolean isBit = name.equals(Family.BIT);
      int place = isBit ? outer.place() : nextPlace.applyAsInt(outer.place());
      var hole = new Hole(name, place, keepsPlaces ? bit : 0);
      Term term = Family.term(hole, variables);
      List<Object> key =
          term instanceof Term.App
              ? List.of(hole, variables.apply(0), variables.apply(1))
              : List.of(hole);
      return made.computeIfAbsent(key, _ -> term);
    };
  }

  private Term noted(Term production) {
    if (production instanceof Term.Lam) {
      abstractions.add(production);
    }
    return production;
  }

  private Term replace(Opening opening, Term production) {
    Term term = production;
    for (Opening at = opening; at.outer != null; at = at.outer) {
      Term old = at.outer.term;
      Term part = term;
      if (old instanceof Term.Lam lam) {
        term =
            made.computeIfAbsent(
                List.of(lam.name(), part), _ -> new Term.Lam(lam.name(), part, old.span()));
        if (owns(old)) {
          abstractions.add(term);
        }
      } else if (old instanceof Term.App app) {
        Term function = at.turn == 0 ? part : app.function();
        Term argument = at.turn == 0 ? app.argument() : part;
        term =
            made.computeIfAbsent(
                List.of(function, argument), _ -> new Term.App(function, argument, old.span()));
      }
    }
    return term;
  }
}
