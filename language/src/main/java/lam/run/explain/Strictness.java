package lam.run.explain;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import lam.read.Fixpoints;
import lam.read.Loader;
import lam.request.Ending;
import lam.term.Diagnostic;
import lam.term.Term;
import lam.term.Term.App;
import lam.term.Term.Lam;
import lam.term.Term.Var;
import lam.term.Terms;
import org.jspecify.annotations.Nullable;

/**
 * Searches a program's code for a likely reason why it does not end by value, though it may by
 * name.
 */
public final class Strictness {
  /** At most this many subterms are searched, because the heap may be full by then. */
  private static final int BUDGET = 200_000;

  private static final String DELAY = "delay the branches of a test, as in test (\\u.a) (\\u.b) I";
  private static final Term IF = Loader.builtIn("if", "\\b x y.b x y");

  /** A subterm in which the recursive function has the de Bruijn index {@code index}. */
  private record Part(Term term, int index, boolean isArgument) {}

  private int left = BUDGET;

  private Strictness() {}

  /**
   * Gives the likeliest cause. Its message is true of the code, whether or not the run came there.
   */
  public static @Nullable Diagnostic explain(Term program, Ending ending) {
    Diagnostic found = new Strictness().search(program);
    boolean hopeless = ending.isProvedEndless() || ending == Ending.OUT_OF_MEMORY;
    return found != null || !hopeless
        ? found
        : new Diagnostic("by value every argument runs, also one that is not used", null, DELAY);
  }

  private @Nullable Diagnostic search(Term program) {
    Diagnostic branch = null;
    Set<Term> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    var todo = new ArrayDeque<>(List.of(program));
    while (!todo.isEmpty() && left-- > 0) {
      Term term = todo.pop();
      // A use of a definition has the definition's place, so the application around it is reported.
      if (Fixpoints.needsCallByName(term)
          || (term instanceof App use && Fixpoints.needsCallByName(use.function()))) {
        return new Diagnostic(
            "by value this fixed-point combinator unfolds for ever",
            term.span(),
            "use Z, or let the definition refer to itself");
      } else if (term instanceof App app) {
        Term call =
            Fixpoints.isZ(app.function()) && app.argument() instanceof Lam f ? eagerCall(f) : null;
        if (call != null) {
          return new Diagnostic(
              "by value this call of itself is an argument, so no test can skip it",
              call.span(),
              DELAY);
        } else if (branch == null && isStrictIf(app)) {
          branch = new Diagnostic("by value this if runs both its branches", app.span(), DELAY);
        }
      }
      // Terms without a place, such as the inside of a numeral, would only use up the budget.
      Terms.children(term).reversed().stream()
          .filter(it -> it.span() != null && seen.add(it))
          .forEach(todo::push);
    }
    return branch;
  }

  /**
   * Searches λf.λx₁…xₙ.t for a call of f on n arguments that is itself an argument. By value such a
   * call runs whenever t does, whatever test surrounds it.
   */
  private @Nullable Term eagerCall(Lam recursive) {
    Term body = recursive.body();
    int arity = 0;
    for (; body instanceof Lam lam; body = lam.body()) {
      arity++;
    }
    var todo = new ArrayDeque<>(List.of(new Part(body, arity, false)));
    while (arity > 0 && !todo.isEmpty() && left-- > 0) {
      Part part = todo.pop();
      Term head = part.term;
      int arguments = 0;
      for (; head instanceof App app && app.reach() > part.index; head = app.function()) {
        todo.push(new Part(app.argument(), part.index, true));
        arguments++;
      }
      if (head instanceof Var f
          && f.index() == part.index
          && arguments >= arity
          && part.isArgument) {
        return part.term;
      } else if (head instanceof Lam let && arguments > 0) {
        todo.push(new Part(let.body(), part.index + 1, part.isArgument));
      }
    }
    return null;
  }

  /**
   * Tells whether a term is {@code if b x y}, where x or y is an application and so has work to do.
   */
  private static boolean isStrictIf(App third) {
    return third.function() instanceof App second
        && second.function() instanceof App first
        && (second.argument() instanceof App || third.argument() instanceof App)
        && Terms.equal(first.function(), IF);
  }
}
