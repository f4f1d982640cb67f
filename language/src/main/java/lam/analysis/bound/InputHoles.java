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

/**
 * The holes that stand for the unread parts of an input. It tells a walker which hole must be
 * chosen before a term may run, and gives that term with each production in the hole's place.
 */
final class InputHoles implements Holes {

  /**
   * A subterm, with the path to it from the whole term.
   *
   * @param depth how many arguments the path goes into
   * @param turn 0 if it is the function or body of {@code outer}, and 1 if it is the argument
   */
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

  private final Productions grammar;
  private final Lookahead lookahead;
  private final IntUnaryOperator nextPlace;
  private final boolean keepsPlaces;
  private final @Nullable Word word;
  private final Map<Term, List<Term>> cases = new IdentityHashMap<>();

  /**
   * Terms are hash-consed by their parts, so that equal code has one block and states can repeat.
   */
  private final Map<List<Object>, Term> made = new HashMap<>();

  private final Map<Term, List<Term>> productions = new IdentityHashMap<>();
  private final Set<Term> abstractions = new HashSet<>();

  private InputHoles(Family family, Lookahead lookahead, boolean keepsPlaces, @Nullable Word word) {
    grammar = new Productions(family);
    this.lookahead = lookahead;
    this.keepsPlaces = keepsPlaces;
    this.word = word;
    nextPlace = word != null ? word::after : place -> keepsPlaces ? place + 1 : 0;
  }

  /** Stands for all inputs. Holes forget their places, which is what lets states come again. */
  static InputHoles all(Family family, Lookahead lookahead) {
    return new InputHoles(family, lookahead, false, null);
  }

  /** Offers the same choices in the same order as {@link #all}, but each hole knows its place. */
  static InputHoles placed(Family family, Lookahead lookahead) {
    return new InputHoles(family, lookahead, true, null);
  }

  /** Stands for one input, which may be infinite. Each hole then has a single production. */
  static InputHoles of(Family family, Word word) {
    return new InputHoles(family, Lookahead.NONE, true, word);
  }

  /** Gives the hole for the whole input. */
  Term start() {
    var hole = new Hole(grammar.family().start(), 0, 0);
    return made.computeIfAbsent(List.of(hole), _ -> Productions.hole(hole));
  }

  /** Tells whether a term is one of the input's own abstractions. */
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

  /** Finds the first hole of a term that lies within the lookahead, or gives null if none does. */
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

  private Productions.Filler fillerAfter(Hole outer) {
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

  /** Rebuilds the whole term with a production in the place of a hole. */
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
