package lam.derive;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.Supplier;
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
import org.jspecify.annotations.Nullable;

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
   * of the Space KAM for the others. A search has several runs in a row. States count from 0.
   */
  interface Run {
    int states();

    Term term(int state);

    boolean isFinal(int state);

    /** The size of the closure that a sub enters, or that a β pops. */
    Size taken(int state);

    /** The sizes in the environment of the closure that a search makes, or of a final state. */
    List<Size> captured(int state);

    /** The type of a variable's use, if it is assumed and no state follows from it. */
    default @Nullable Linear assumed(int state) {
      return null;
    }

    /** The states that enter the closure which a search makes, if its type does not tell them. */
    default @Nullable List<Integer> uses(int state) {
      return null;
    }
  }

  static final int POLL_EVERY = 4096;

  final Rules rules;
  private final boolean multi;
  private final Predicate<Term> isInput;

  /** Closures that are not used have few different sizes, and need no more types than that. */
  private final Map<Size, Multi> empties = new HashMap<>();

  Deriver(TypeSystem system, Predicate<Term> isInput) {
    this.isInput = isInput;
    multi = !system.hasIndices();
    rules = new Rules(system, isInput);
  }

  /** The derivation of each state's term. {@code poll} is called now and then, and may throw. */
  List<Derivation> derive(Run run, Runnable poll) {
    var steps = new Derivation[run.states()];
    // For the multiset that a T-var made, the state that it led to, until an argument takes it.
    var entered = new IdentityHashMap<Multi, Integer>();
    for (int i = steps.length - 1; i >= 0; i--) {
      steps[i] = step(run, i, steps, entered);
      if (i % POLL_EVERY == 0) {
        poll.run();
      }
    }
    return Arrays.asList(steps);
  }

  private Derivation step(Run run, int i, Derivation[] steps, Map<Multi, Integer> entered) {
    Term term = run.term(i);
    if (run.isFinal(i)) {
      return rules.lamStar((Term.Lam) term, multi ? TypeContext.EMPTY : dry(term, run.captured(i)));
    } else if (term instanceof Term.Var x) {
      Linear assumed = run.assumed(i);
      Derivation use =
          rules.var(x, run.taken(i), assumed != null ? assumed : (Linear) steps[i + 1].type());
      entered.put(use.context().type(0), i + 1);
      return use;
    }
    Derivation next = steps[i + 1];
    if (term instanceof Term.Lam lam) {
      return multi
          ? rules.lam(lam, next)
          : next.context().lookup(0) != null
              ? rules.lam1(lam, next)
              : rules.lam2(lam, run.taken(i), next);
    }
    var app = (Term.App) term;
    if (!multi && app.argument() instanceof Term.Var) {
      return rules.app2(app, next);
    }
    List<Integer> states = run.uses(i);
    states = states != null ? states : uses(((Arrow) next.type()).argument(), entered);
    var uses = new ArrayList<Derivation>(states.size());
    states.forEach(use -> uses.add(steps[use]));
    return multi
        ? rules.app(app, next, uses)
        : rules.app1(app, next, argument(app.argument(), uses, () -> run.captured(i)));
  }

  /**
   * Each element of an argument's type came from one T-var, and so from one use of the argument.
   */
  private static List<Integer> uses(Multi type, Map<Multi, Integer> entered) {
    if (type.isEmpty()) {
      return List.of();
    } else if (type.parts().getFirst() instanceof Linear) {
      return List.of(Objects.requireNonNull(entered.remove(type)));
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
    return states;
  }

  /** A closure's term with the multiset of these uses. {@code sizes} are those of its entries. */
  Derivation argument(Term term, List<Derivation> uses, Supplier<List<Size>> sizes) {
    return uses.isEmpty()
        ? rules.none(term, isInput.test(term), dry(term, sizes.get()))
        : rules.many(term, isInput.test(term), uses);
  }

  private TypeContext dry(Term term, List<Size> sizes) {
    int[] free = FreeIndices.of(term);
    var types = new Multi[free.length];
    Arrays.setAll(types, i -> empties.computeIfAbsent(sizes.get(i), Multi::empty));
    return free.length == 0 ? TypeContext.EMPTY : new TypeContext(free, types);
  }
}
