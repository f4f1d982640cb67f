package lam.types;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import lam.term.Dag;
import lam.term.Exact;
import lam.term.Term;
import lam.term.Terms;
import lam.types.Type.Arrow;
import lam.types.Type.Call;
import lam.types.Type.Linear;
import lam.types.Type.Multi;

/**
 * Equality of types, with multisets unordered, and of coloured terms up to the names of binders.
 * Types that are built from the very same parts are compared directly. All others are hash-consed:
 * each class of equal ones gets a number.
 */
public final class Equality {
  private record Key(Object kind, Object parts) {}

  private final Predicate<Term> isInput;
  private final Effort effort;
  private final Map<Key, Integer> classes = new HashMap<>();
  private final Map<Type, Integer> types = new HashMap<>();
  private final Map<Term, Integer> terms = new HashMap<>();

  public Equality(Predicate<Term> isInput) {
    this(isInput, Effort.unlimited());
  }

  Equality(Predicate<Term> isInput, Effort effort) {
    this.isInput = isInput;
    this.effort = effort;
  }

  public boolean same(Type a, Type b) {
    return atAGlance(a, b) || classOf(a) == classOf(b);
  }

  /** A cheap test that is true only for equal types, but not for all of them. */
  private boolean atAGlance(Type a, Type b) {
    if (a == b) {
      return true;
    } else if (a instanceof Multi m && b instanceof Multi n) {
      effort.spendOn(m.index().total());
      List<? extends Type> these = m.parts();
      List<? extends Type> those = n.parts();
      effort.spend(Math.min(these.size(), those.size()));
      return m.index().equals(n.index())
          && (areIdentical(these, those)
              || areIdentical(these, those.reversed())
              || listsTheElementsOf(n, m)
              || m.elements(effort).equals(n.elements(effort)));
    }
    return a instanceof Arrow f
        && b instanceof Arrow g
        && f.result() == g.result()
        && atAGlance(f.argument(), g.argument());
  }

  /** This is {@code List.equals}, without its iterators. */
  private static boolean areIdentical(List<? extends Type> these, List<? extends Type> those) {
    boolean same = these.size() == those.size();
    for (int i = 0; same && i < these.size(); i++) {
      same = these.get(i) == those.get(i);
    }
    return same;
  }

  /** Whether the parts of one multiset are the elements of another, in their order. */
  private boolean listsTheElementsOf(Multi list, Multi union) {
    List<? extends Type> parts = list.parts();
    return !parts.isEmpty()
        && parts.getFirst() instanceof Linear
        && areIdentical(union.first(parts.size() + 1, effort), parts);
  }

  /** A number that equal types have in common, and no others. */
  public int classOf(Type root) {
    return Dag.<Type, Integer>fold(
        root,
        types,
        type ->
            type instanceof Multi multi
                ? List.copyOf(multi.elements(effort).keySet())
                : type.parts(),
        (type, parts) -> {
          if (type instanceof Multi multi) {
            var counts = new HashMap<Integer, Exact>();
            multi
                .elements(effort)
                .forEach((element, n) -> counts.merge(types.get(element), n, Exact::plus));
            return number(multi.index(), counts);
          }
          return number(type instanceof Call call ? call.below() : Linear.class, parts);
        });
  }

  boolean same(Term a, Term b) {
    return a == b || classOf(a) == classOf(b);
  }

  private int classOf(Term root) {
    return Dag.<Term, Integer>fold(
        root,
        terms,
        Terms::children,
        (term, parts) ->
            number(
                isInput.test(term), term instanceof Term.Var variable ? variable.index() : parts));
  }

  private int number(Object kind, Object parts) {
    return classes.computeIfAbsent(new Key(kind, parts), _ -> classes.size());
  }
}
