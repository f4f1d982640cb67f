package lam.typing;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import lam.size.Size;
import lam.syntax.FreeIndices;
import lam.syntax.Term;
import lam.types.Chain;
import lam.types.Derivation;
import lam.types.Equality;
import lam.types.Rules;
import lam.types.Type.Linear;
import lam.types.Type.Multi;
import lam.types.TypeContext;
import lam.types.TypeSystem;

/**
 * Applies the rule of each state, from the last state to the first. In that order every premise is
 * there when it is needed: it belongs to a later state.
 *
 * <p>States give the rules only what those leave free: the indices of closures that are not used.
 * Types, contexts and weights come out of the rules.
 */
final class Deriver {
  final Rules rules;
  private final boolean multi;
  private final Predicate<Term> isInput;

  /** Closures that are not used have few different sizes, and need no more types than that. */
  private final Map<Size, Multi> empties = new HashMap<>();

  Deriver(TypeSystem system, Predicate<Term> isInput) {
    this.isInput = isInput;
    multi = system == TypeSystem.MULTI;
    rules = new Rules(system, new Equality(isInput));
  }

  /** {@code assumed} has the type of each use of an opaque closure, by the number of its state. */
  List<Derivation> derive(List<State> states, Map<Integer, Linear> assumed, Runnable poll) {
    var steps = new Derivation[states.size()];
    for (int i = steps.length - 1; i >= 0; i--) {
      State state = states.get(i);
      if (state.isFinal()) {
        steps[i] = rules.lamStar((Term.Lam) state.term(), dry(state.term(), state.environment()));
      } else if (state.term() instanceof Term.Var x) {
        Shadow closure = state.lookup(x);
        Linear type =
            closure.isOpaque()
                ? Objects.requireNonNull(assumed.get(i))
                : (Linear) steps[i + 1].type();
        steps[i] = rules.var(x, closure.size, type);
      } else if (state.term() instanceof Term.Lam lam) {
        steps[i] = abstraction(lam, state.stack().get(0), steps[i + 1]);
      } else {
        steps[i] =
            application((Term.App) state.term(), states.get(i + 1).stack().get(0), steps[i + 1]);
      }
      if (state.entered() != null) {
        state.entered().addEarlierUse(steps[i]);
      }
      if (i % 4096 == 0) {
        poll.run();
      }
    }
    return Arrays.asList(steps);
  }

  private Derivation abstraction(Term.Lam lam, Shadow popped, Derivation body) {
    if (multi) {
      return rules.lam(lam, body);
    }
    return body.context().lookup(0) != null
        ? rules.lam1(lam, body)
        : rules.lam2(lam, popped.size, body);
  }

  private Derivation application(Term.App app, Shadow pushed, Derivation function) {
    if (multi) {
      return rules.app(app, function, pushed.uses());
    }
    return app.argument() instanceof Term.Var
        ? rules.app2(app, function)
        : rules.app1(app, function, argument(pushed, pushed.uses()));
  }

  /** The closure's term with the multiset of these uses. */
  Derivation argument(Shadow closure, List<Derivation> uses) {
    Term term = closure.term();
    return uses.isEmpty()
        ? rules.none(term, isInput.test(term), dry(term, closure.environment))
        : rules.many(term, isInput.test(term), uses);
  }

  private TypeContext dry(Term term, Chain<Shadow.Entry> environment) {
    int[] free = FreeIndices.of(term);
    var types = new Multi[free.length];
    Arrays.setAll(
        types, i -> empties.computeIfAbsent(environment.get(free[i]).closure().size, Multi::empty));
    return new TypeContext(free, types);
  }
}
