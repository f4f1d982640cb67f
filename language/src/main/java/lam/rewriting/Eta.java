package lam.rewriting;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import lam.term.FreeIndices;
import lam.term.Occurrence;
import lam.term.Term;
import org.jspecify.annotations.Nullable;

/** η: λx.t x → t, where x is not free in t. */
public final class Eta {
  private Eta() {}

  /** The leftmost outermost η-redex. */
  static @Nullable Occurrence redex(Term term) {
    var todo = new ArrayDeque<>(List.of(Occurrence.whole(term)));
    while (!todo.isEmpty()) {
      Occurrence at = todo.pop();
      if (at.term() instanceof Term.Lam lam) {
        if (isRedex(lam)) {
          return at;
        }
        todo.push(at.body());
      } else if (at.term() instanceof Term.App) {
        todo.push(at.argument());
        todo.push(at.function());
      }
    }
    return null;
  }

  static boolean isRedex(Term.Lam lam) {
    return lam.body() instanceof Term.App app
        && isVariable(app.argument(), 0)
        && Arrays.binarySearch(FreeIndices.of(app.function()), 0) < 0;
  }

  static Term contract(Term.Lam redex) {
    return Substitution.shift(((Term.App) redex.body()).function(), -1);
  }

  private static boolean isVariable(Term term, int index) {
    return term instanceof Term.Var x && x.index() == index;
  }

  /**
   * The η-normal form of a term without free indices. Stepping would take quadratic time, so one
   * pass finds the binders to remove, and a second removes them and renumbers the variables.
   */
  public static Term normalForm(Term term) {
    var finder = new Finder();
    finder.rebuild(term);
    return finder.removed.isEmpty() ? term : new Remover(finder.removed).rebuild(term);
  }

  /** The first pass. It η-reduces a copy that uses de Bruijn levels, which need no shifting. */
  private static final class Finder extends Rebuilder {
    private static final class Binder {
      final int number;
      final Term variable;
      int uses;

      Binder(int number, int level) {
        this.number = number;
        variable = new Term.Var(level, null);
      }
    }

    /** The binders to remove, numbered in preorder. */
    final BitSet removed = new BitSet();

    private final List<Binder> scope = new ArrayList<>();
    private int count;

    @Override
    @Nullable Term enter(Term term, int binders) {
      if (term instanceof Term.Var x) {
        Binder binder = scope.get(binders - 1 - x.index());
        binder.uses++;
        return binder.variable;
      } else if (term instanceof Term.Lam) {
        scope.add(new Binder(count++, binders));
      }
      return term instanceof Term.Free ? term : null;
    }

    @Override
    Term abstraction(Term.Lam lam, Term body, int binders) {
      Binder binder = scope.removeLast();
      if (binder.uses == 1 && body instanceof Term.App app && isVariable(app.argument(), binders)) {
        removed.set(binder.number);
        return app.function();
      }
      return lam;
    }
  }

  private static final class Remover extends Rebuilder {
    /**
     * Replaces the only use of a removed binder, so that the application around it is removed too.
     */
    private static final Term GONE = new Term.Free("gone", null, null);

    /**
     * For a binder in scope: whether it is removed, and how many binders remain from the root to
     * it.
     */
    private record Fate(boolean isRemoved, int remaining) {}

    private final BitSet removed;
    private final List<Fate> scope = new ArrayList<>(List.of(new Fate(false, 0)));
    private int count;

    Remover(BitSet removed) {
      this.removed = removed;
    }

    @Override
    @Nullable Term enter(Term term, int binders) {
      int remaining = scope.getLast().remaining;
      if (term instanceof Term.Var x) {
        Fate fate = scope.get(binders - x.index());
        int index = remaining - fate.remaining;
        return fate.isRemoved ? GONE : index == x.index() ? x : new Term.Var(index, null);
      } else if (term instanceof Term.Lam) {
        boolean isRemoved = removed.get(count++);
        scope.add(new Fate(isRemoved, isRemoved ? remaining : remaining + 1));
      }
      return term instanceof Term.Free ? term : null;
    }

    @Override
    Term abstraction(Term.Lam lam, Term body, int binders) {
      return scope.removeLast().isRemoved ? body : super.abstraction(lam, body, binders);
    }

    @Override
    Term application(Term.App app, Term function, Term argument) {
      return argument == GONE ? function : super.application(app, function, argument);
    }
  }
}
