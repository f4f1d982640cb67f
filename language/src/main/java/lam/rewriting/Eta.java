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
   * The η-normal form of a term without free indices. Step by step that would take quadratic time,
   * so one pass finds the binders that go, and a second renumbers the rest.
   */
  public static Term normalForm(Term term) {
    var finder = new Finder();
    finder.rebuild(term);
    return finder.going.isEmpty() ? term : new Remover(finder.going).rebuild(term);
  }

  /** Contracts a copy whose variables count binders from the root, so that none needs a shift. */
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

    /** Binders are numbered from left to right. */
    final BitSet going = new BitSet();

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
        going.set(binder.number);
        return app.function();
      }
      return lam;
    }
  }

  private static final class Remover extends Rebuilder {
    /** The one use of a binder that goes. Its application goes with it. */
    private static final Term GONE = new Term.Free("gone", null, null);

    /** For a binder in scope: whether it goes, and how many stay from the root down to it. */
    private record Fate(boolean goes, int staying) {}

    private final BitSet going;
    private final List<Fate> scope = new ArrayList<>(List.of(new Fate(false, 0)));
    private int count;

    Remover(BitSet going) {
      this.going = going;
    }

    @Override
    @Nullable Term enter(Term term, int binders) {
      int staying = scope.getLast().staying;
      if (term instanceof Term.Var x) {
        Fate fate = scope.get(binders - x.index());
        int index = staying - fate.staying;
        return fate.goes ? GONE : index == x.index() ? x : new Term.Var(index, null);
      } else if (term instanceof Term.Lam) {
        boolean goes = going.get(count++);
        scope.add(new Fate(goes, goes ? staying : staying + 1));
      }
      return term instanceof Term.Free ? term : null;
    }

    @Override
    Term abstraction(Term.Lam lam, Term body, int binders) {
      return scope.removeLast().goes ? body : super.abstraction(lam, body, binders);
    }

    @Override
    Term application(Term.App app, Term function, Term argument) {
      return argument == GONE ? function : super.application(app, function, argument);
    }
  }
}
