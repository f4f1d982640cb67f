package lam.rewriting;

import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lam.term.Dag;
import lam.term.FreeIndices;
import lam.term.Names;
import lam.term.Occurrence;
import lam.term.Term;
import lam.term.Terms;
import org.jspecify.annotations.Nullable;

/**
 * The α-conversion that precedes a β step on paper. De Bruijn terms need none, but readers follow
 * names: in (λx.t) u, a binder of t with x in its scope must not be named like a free variable of
 * u.
 */
final class Alpha extends Rebuilder {
  private final Term whole;
  private final Occurrence at;
  private @Nullable Set<String> endangered;
  private final Map<String, String> replacements = new HashMap<>();
  private final Set<String> taken = new HashSet<>();

  /** How often x has occurred so far, and how often when each open binder was entered. */
  private int uses;

  private final ArrayDeque<Integer> usesBefore = new ArrayDeque<>();

  private Alpha(Term whole, Occurrence at) {
    this.whole = whole;
    this.at = at;
  }

  /** Returns the redex with its capturing binders renamed, or the same object if there are none. */
  static Term.App rename(Term whole, Occurrence at) {
    var redex = (Term.App) at.term();
    var function = (Term.Lam) redex.function();
    Term body = new Alpha(whole, at).rebuild(function.body());
    return body == function.body()
        ? redex
        : new Term.App(new Term.Lam(function.name(), body, null), redex.argument(), null);
  }

  @Override
  @Nullable Term enter(Term term, int binders) {
    if (term instanceof Term.Var x && x.index() == binders) {
      uses++;
    }
    if (term.reach() <= binders || term instanceof Term.Var) {
      return term;
    } else if (term instanceof Term.Lam) {
      usesBefore.push(uses);
    }
    return null;
  }

  @Override
  Term abstraction(Term.Lam lam, Term body, int binders) {
    return usesBefore.pop() < uses && endangered().contains(lam.name())
        ? new Term.Lam(replacements.computeIfAbsent(lam.name(), this::fresh), body, null)
        : super.abstraction(lam, body, binders);
  }

  /** The names of the free variables of u. */
  private Set<String> endangered() {
    if (endangered == null) {
      Term argument = ((Term.App) at.term()).argument();
      List<String> binders = argument.reach() == 0 ? List.of() : at.binders();
      endangered = new HashSet<>(Terms.freeNames(argument));
      for (int index : FreeIndices.of(argument)) {
        endangered.add(binders.get(index));
      }
    }
    return endangered;
  }

  /** A name that occurs nowhere in the term: x1 for x, and x2 for x1. */
  private String fresh(String name) {
    if (taken.isEmpty()) {
      Dag.<Term, Boolean>fold(
          whole,
          new IdentityHashMap<>(),
          Terms::children,
          (term, _) ->
              (term instanceof Term.Lam lam && taken.add(lam.name()))
                  || (term instanceof Term.Free free && taken.add(free.name())));
    }
    String stem = name.replaceFirst(Names.isSign(name) ? "_\\d+$" : "(?<=\\D)\\d+$", "");
    int number = 1;
    while (!taken.add(Names.numbered(stem, number))) {
      number++;
    }
    return Names.numbered(stem, number);
  }
}
