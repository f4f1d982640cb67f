package lam.term;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Chooses capture-avoiding names for the binders of one printed term, in linear time.
 *
 * <p>Constructors are numbered in printing order, so a binder's scope is a range of positions. A
 * binder would capture exactly if the variable that currently has its name is next used within that
 * range. A first pass links each use of a variable to the next.
 */
final class Naming {
  private static final int NEVER = Integer.MAX_VALUE;

  private static final class Variable {
    String name;
    int nextUse = NEVER;
    int lastUse = -1;
    @Nullable Variable shadowed;
    @Nullable Substitutes renamedFrom;

    Variable(String name) {
      this.name = name;
    }
  }

  /** Names such as x1 and x2 that stand in for x, and how many of them are in scope. */
  private static final class Substitutes {
    final List<String> names = new ArrayList<>();
    int suffix;
    int inScope;
  }

  private final Printer printer;
  private final IntFunction<String> outer;
  private final int[] nextUse;
  private final Set<String> taken = new HashSet<>();
  private final Map<String, Variable> free = new HashMap<>();
  private final Map<String, Variable> visible = new HashMap<>();
  private final Map<String, Substitutes> substitutes = new HashMap<>();
  private final List<Variable> binders = new ArrayList<>();

  Naming(Term term, IntFunction<String> outer, Printer printer) {
    this.printer = printer;
    this.outer = outer;
    nextUse = new int[(int) Math.min(term.cappedSize(), printer.budget())];
    Arrays.fill(nextUse, NEVER);
    linkUses(term);
    binders.clear();
    for (Variable variable : free.values()) {
      visible.put(variable.name, variable);
    }
  }

  private void linkUses(Term term) {
    // Holds the terms still to visit, and each binder where its scope ends.
    var todo = new ArrayDeque<Object>(List.of(term));
    for (int position = 0; position < nextUse.length; position++) {
      Object next = todo.pop();
      for (; next instanceof Variable; next = todo.pop()) {
        binders.removeLast();
      }
      while (next instanceof Term.App app && isChain(app) && position < nextUse.length - 2) {
        int length = chainLength(app, nextUse.length - position);
        for (int i = 0; i < length; i++, position += 2) {
          link(app.function(), position + 1);
        }
        next = app.inside(length);
      }
      if (next instanceof Term.Lam lam) {
        var binder = new Variable(printer.name(lam.name()));
        binder.lastUse = position;
        taken.add(binder.name);
        binders.add(binder);
        todo.push(binder);
        todo.push(lam.body());
      } else if (next instanceof Term.App app) {
        todo.push(app.argument());
        todo.push(app.function());
      } else {
        link((Term) next, position);
      }
    }
  }

  /**
   * Whether the term has the form x (t u). Numerals repeat that millions of times, so it has a fast
   * path.
   */
  static boolean isChain(Term.App app) {
    return app.times() > 1
        || (app.function().cappedSize() == 1 && app.argument() instanceof Term.App);
  }

  /**
   * How many applications of a chain the fast path may take at once, if there is room for so many
   * constructors. It leaves the last one, whose argument may need no parentheses.
   */
  static int chainLength(Term.App chain, int room) {
    return Math.max(1, Math.min(chain.times() - 1, (room - 1) / 2));
  }

  private void link(Term use, int position) {
    Variable variable = variable(use);
    if (variable.lastUse < 0) {
      variable.nextUse = position;
      taken.add(variable.name);
    } else {
      nextUse[variable.lastUse] = position;
    }
    variable.lastUse = position;
  }

  private Variable variable(Term use) {
    if (use instanceof Term.Var bound && bound.index() < binders.size()) {
      return binders.get(binders.size() - 1 - bound.index());
    }
    String name =
        use instanceof Term.Var bound
            ? outer.apply(bound.index() - binders.size())
            : ((Term.Free) use).name();
    return free.computeIfAbsent(name, _ -> new Variable(printer.name(name)));
  }

  /** Opens the scope of the binder at {@code position}, and gives its name. */
  String enter(Term.Lam lam, int position) {
    var binder = new Variable(printer.name(lam.name()));
    binder.nextUse = nextUse[position];
    Variable rival = visible.get(binder.name);
    if (rival != null && rival.nextUse != NEVER && rival.nextUse - position < lam.cappedSize()) {
      rename(binder);
    }
    binder.shadowed = visible.put(binder.name, binder);
    binders.add(binder);
    return binder.name;
  }

  private void rename(Variable binder) {
    Substitutes pool = substitutes.computeIfAbsent(binder.name, _ -> new Substitutes());
    while (pool.names.size() <= pool.inScope) {
      String candidate = Names.numbered(binder.name, ++pool.suffix);
      if (taken.add(candidate)) {
        pool.names.add(candidate);
      }
    }
    binder.name = pool.names.get(pool.inScope++);
    binder.renamedFrom = pool;
  }

  void leave() {
    Variable binder = Objects.requireNonNull(binders.removeLast());
    visible.compute(binder.name, (_, _) -> binder.shadowed);
    if (binder.renamedFrom != null) {
      binder.renamedFrom.inScope--;
    }
  }

  /** The name that a variable has here. */
  String of(Term variable) {
    return variable(variable).name;
  }

  /** The name of the variable at {@code position}. */
  String use(Term term, int position) {
    Variable variable = variable(term);
    variable.nextUse = nextUse[position];
    return variable.name;
  }
}
