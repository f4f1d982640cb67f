package lam.derive;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import lam.term.FreeIndices;
import lam.term.Size;
import lam.term.Term;
import lam.types.Derivation;
import lam.types.Rules;
import lam.types.Type;
import lam.types.Type.Arrow;
import lam.types.Type.Linear;
import lam.types.Type.Multi;
import lam.types.TypeContext;
import lam.types.TypeSystem;

/**
 * Applies the rule of each state, from the last state to the first. In that order every premise is
 * there when it is needed: it belongs to a later state.
 *
 * <p>States give the rules only what those leave free: the indices of variables, and of closures
 * that are not used. Types, contexts and weights come out of the rules.
 */
final class Deriver {
  /**
   * What is known of a run that has halted: of the KAM for multi types, where all sizes are 0, and
   * of the Space KAM for the others. Its states are numbered from 0, and the last is final.
   */
  interface Run {
    int states();

    Term term(int state);

    /**
     * The size of the closure that a de Bruijn index has in the state's environment. It is asked of
     * a variable, and of the free variables of the final term and of an argument that is never
     * used.
     */
    Size bound(int state, int index);

    /** The size of the closure on top of the state's stack. It is asked before a beta_w. */
    Size top(int state);
  }

  private static final int POLL_EVERY = 4096;

  final Rules rules;
  private final boolean multi;
  private final Predicate<Term> isInput;

  /** Closures that are not used have few different sizes, and need no more types than that. */
  private final Map<Size, Multi> empties = new HashMap<>();

  Deriver(TypeSystem system, Predicate<Term> isInput) {
    this.isInput = isInput;
    multi = system == TypeSystem.MULTI;
    rules = new Rules(system, isInput);
  }

  /** The derivation of each state's term. {@code poll} is called now and then, and may throw. */
  List<Derivation> derive(Run run, Runnable poll) {
    var steps = new Derivation[run.states()];
    // For the multiset that a T-var made, the state that it led to, until an argument takes it.
    var entered = new IdentityHashMap<Multi, Integer>();
    for (int i = steps.length - 1; i >= 0; i--) {
      int state = i;
      Term term = run.term(i);
      if (i == steps.length - 1) {
        steps[i] = halt(term, index -> run.bound(state, index));
      } else if (term instanceof Term.Var x) {
        steps[i] = rules.var(x, run.bound(i, x.index()), (Linear) steps[i + 1].type());
        entered.put(steps[i].context().type(0), i + 1);
      } else if (term instanceof Term.Lam lam) {
        Size dropped = multi || binds(steps[i + 1]) ? Size.ZERO : run.top(i);
        steps[i] = abstraction(lam, dropped, steps[i + 1]);
      } else if (term instanceof Term.App app) {
        Multi type = ((Arrow) steps[i + 1].type()).argument();
        List<Derivation> uses = isUnchained(app) ? List.of() : uses(type, entered, steps);
        steps[i] = application(app, steps[i + 1], uses, index -> run.bound(state, index));
      }
      if (i % POLL_EVERY == 0) {
        poll.run();
      }
    }
    return Arrays.asList(steps);
  }

  /**
   * Each element of an argument's type came from one T-var, and so from one use of the argument.
   */
  private static List<Derivation> uses(
      Multi type, Map<Multi, Integer> entered, Derivation[] steps) {
    if (type.isEmpty()) {
      return List.of();
    } else if (type.parts().getFirst() instanceof Linear) {
      return List.of(steps[Objects.requireNonNull(entered.remove(type))]);
    }
    var states = new ArrayList<Integer>();
    var todo = new ArrayDeque<Type>();
    for (Type part = type; part != null; part = todo.poll()) {
      if (part.parts().getFirst() instanceof Linear) {
        states.add(Objects.requireNonNull(entered.remove((Multi) part)));
      } else {
        part.parts().forEach(todo::push);
      }
    }
    states.sort(null);
    var uses = new ArrayList<Derivation>(states.size());
    states.forEach(state -> uses.add(steps[state]));
    return uses;
  }

  /**
   * The same for states with their closures: those of one run, or those of a search, which enters
   * the judgment's own term first. A search has a run for each use that an opaque closure makes of
   * an argument, and {@code assumed} has the type of each use of an opaque closure, by its state.
   */
  List<Derivation> derive(List<State> states, Map<Integer, Linear> assumed, Runnable poll) {
    if (!states.isEmpty() && states.getFirst().entered() == null) {
      return derive(new Recorded(states), poll);
    }
    var steps = new Derivation[states.size()];
    for (int i = steps.length - 1; i >= 0; i--) {
      State state = states.get(i);
      IntFunction<Size> sizes = index -> state.environment().get(index).closure().size;
      if (state.isFinal()) {
        steps[i] = halt(state.term(), sizes);
      } else if (state.term() instanceof Term.Var x) {
        Shadow closure = state.lookup(x);
        Linear type =
            closure.isOpaque()
                ? Objects.requireNonNull(assumed.get(i))
                : (Linear) steps[i + 1].type();
        steps[i] = rules.var(x, closure.size, type);
      } else if (state.term() instanceof Term.Lam lam) {
        steps[i] = abstraction(lam, state.stack().get(0).size, steps[i + 1]);
      } else if (state.term() instanceof Term.App app) {
        Shadow pushed = states.get(i + 1).stack().get(0);
        steps[i] =
            application(app, steps[i + 1], isUnchained(app) ? List.of() : pushed.uses(), sizes);
      }
      if (state.entered() != null) {
        state.entered().addEarlierUse(steps[i]);
      }
      if (i % POLL_EVERY == 0) {
        poll.run();
      }
    }
    return Arrays.asList(steps);
  }

  private record Recorded(List<State> all) implements Run {
    @Override
    public int states() {
      return all.size();
    }

    @Override
    public Term term(int state) {
      return all.get(state).term();
    }

    @Override
    public Size bound(int state, int index) {
      return all.get(state).environment().get(index).closure().size;
    }

    @Override
    public Size top(int state) {
      return all.get(state).stack().get(0).size;
    }
  }

  private Derivation halt(Term term, IntFunction<Size> sizes) {
    return rules.lamStar((Term.Lam) term, multi ? TypeContext.EMPTY : dry(term, sizes));
  }

  private static boolean binds(Derivation body) {
    return body.context().lookup(0) != null;
  }

  private Derivation abstraction(Term.Lam lam, Size dropped, Derivation body) {
    if (multi) {
      return rules.lam(lam, body);
    }
    return binds(body) ? rules.lam1(lam, body) : rules.lam2(lam, dropped, body);
  }

  private boolean isUnchained(Term.App app) {
    return !multi && app.argument() instanceof Term.Var;
  }

  private Derivation application(
      Term.App app, Derivation function, List<Derivation> uses, IntFunction<Size> sizes) {
    if (multi) {
      return rules.app(app, function, uses);
    }
    return isUnchained(app)
        ? rules.app2(app, function)
        : rules.app1(app, function, argument(app.argument(), uses, sizes));
  }

  /** The closure's term with the multiset of these uses. */
  Derivation argument(Shadow closure, List<Derivation> uses) {
    return argument(closure.term(), uses, index -> closure.environment.get(index).closure().size);
  }

  /** The same for a term, whose free variables have closures of these sizes. */
  Derivation argument(Term term, List<Derivation> uses, IntFunction<Size> sizes) {
    return uses.isEmpty()
        ? rules.none(term, isInput.test(term), dry(term, sizes))
        : rules.many(term, isInput.test(term), uses);
  }

  private TypeContext dry(Term term, IntFunction<Size> sizes) {
    int[] free = FreeIndices.of(term);
    var types = new Multi[free.length];
    Arrays.setAll(types, i -> empties.computeIfAbsent(sizes.apply(free[i]), Multi::empty));
    return free.length == 0 ? TypeContext.EMPTY : new TypeContext(free, types);
  }
}
