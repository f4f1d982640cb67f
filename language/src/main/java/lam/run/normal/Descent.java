package lam.run.normal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lam.request.Verdict;
import lam.term.Level;
import lam.term.Printer;
import lam.term.Term;
import lam.term.Terms;
import org.jspecify.annotations.Nullable;

/**
 * The path from the roots of two terms that are compared to a pair of their subterms. Each step
 * goes from a head normal form into one of its arguments. It is kept to show where the terms
 * differ.
 */
final class Descent {
  /**
   * The form λx₁…xₙ.y t₁ … tₖ without its arguments. The variable y is null until a run has found
   * it.
   */
  record Head(Binders binders, @Nullable Term variable, int arity) {}

  /** The names of so many binders in a row, as a linked list that starts with the innermost. */
  record Binders(String name, @Nullable Binders outer, int count) {
    static final Binders NONE = new Binders("", null, 0);

    Binders and(String inner) {
      return new Binders(inner, this, count + 1);
    }

    List<String> innermostFirst() {
      var names = new ArrayList<String>();
      for (Binders binder = this; binder.outer != null; binder = binder.outer) {
        names.add(binder.name);
      }
      return names;
    }
  }

  static final Descent TOP = new Descent(null, new Head(Binders.NONE, null, 0), 0, 0);

  /** A difference is shown inside at most this many enclosing heads, so that it fits a line. */
  private static final int SHOWN = 12;

  private final @Nullable Descent outer;
  private final Head head;
  private final int index;

  /**
   * How often in a row the path takes this step. The path into a numeral so takes constant room.
   */
  private final long repeats;

  private final int level;
  private final long depth;

  private Descent(@Nullable Descent outer, Head head, int index, long repeats) {
    this.outer = outer;
    this.head = head;
    this.index = index;
    this.repeats = repeats;
    level = (outer == null ? 0 : outer.level) + head.binders.count;
    depth = (outer == null ? 0 : outer.depth) + repeats;
  }

  /** Gives the number of binders that the path goes under. */
  int level() {
    return level;
  }

  /** Gives the number of steps of the path. */
  long depth() {
    return depth;
  }

  /** Whether the last step goes into one of several arguments. */
  boolean hasSiblings() {
    return head.arity > 1;
  }

  /** Whether the last step goes into the last argument. */
  boolean isLast() {
    return index == head.arity - 1;
  }

  /** Extends the path into one argument of the head at its end. */
  Descent argument(Head next, int nextIndex) {
    boolean isSameStep =
        next.binders.count + head.binders.count == 0
            && next.variable == head.variable
            && next.arity == head.arity
            && nextIndex == index;
    return isSameStep ? again(1) : new Descent(this, next, nextIndex, 1);
  }

  /** Extends the path by repeating its last step, which goes under no binder. */
  Descent again(long times) {
    return new Descent(outer, head, index, repeats + times);
  }

  /** Whether the path has gone into the only argument of one name so many times in a row. */
  boolean isChain(int times) {
    return head.arity == 1 && repeats >= times;
  }

  /** Gives the verdict for terms that have these two different heads at the end of the path. */
  Verdict difference(Head left, Head right) {
    var shown = new ArrayList<Descent>();
    int position = 0;
    int outside = level;
    for (Descent descent = this;
        descent.outer != null && shown.size() < SHOWN;
        descent = descent.outer) {
      for (long i = 0; i < descent.repeats && shown.size() < SHOWN; i++) {
        shown.add(descent);
        position += descent.head.binders.count + descent.head.arity + 1 + descent.index;
        outside -= descent.head.binders.count;
      }
    }
    var sketch = new Sketch(outside);
    return new Verdict.Different(
        sketch.of(left, shown), sketch.of(right, shown), position, depth, depth == shown.size());
  }

  /**
   * Builds the terms that show a difference. Variables of binders that are not shown become free
   * names.
   */
  private final class Sketch {
    private final int outside;
    private final Map<Integer, Term> freed = new HashMap<>();
    private final Set<String> taken = new HashSet<>();

    Sketch(int outside) {
      this.outside = outside;
    }

    Term of(Head inner, List<Descent> around) {
      Term term = term(inner, level + inner.binders.count, -1, Printer.ELIDED);
      for (Descent descent : around) {
        term = term(descent.head, descent.level, descent.index, term);
      }
      return term;
    }

    private Term term(Head form, int binders, int hole, Term filling) {
      var arguments = new ArrayList<>(Collections.nCopies(form.arity, Printer.ELIDED));
      if (hole >= 0) {
        arguments.set(hole, filling);
      }
      Term term = Terms.apply(variable(form.variable, binders), arguments);
      for (String name : form.binders.innermostFirst()) {
        term = new Term.Lam(name, term, null);
      }
      return term;
    }

    private Term variable(@Nullable Term variable, int binders) {
      if (variable == null) {
        return Printer.ELIDED;
      }
      int bound = Level.of(variable);
      if (bound < 0) {
        return variable;
      }
      return bound >= outside
          ? new Term.Var(binders - 1 - bound, null)
          : freed.computeIfAbsent(bound, this::free);
    }

    private Term free(int bound) {
      Descent descent = Descent.this;
      while (descent.outer != null && descent.outer.level > bound) {
        descent = descent.outer;
      }
      var name =
          new StringBuilder(descent.head.binders.innermostFirst().get(descent.level - 1 - bound));
      while (!taken.add(name.toString())) {
        name.append('\'');
      }
      return new Term.Free(name.toString(), null, null);
    }
  }
}
