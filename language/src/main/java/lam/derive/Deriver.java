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
 * Builds the derivation of a run by name, by subject expansion: it applies the typing rule of each
 * state, from the last state to the first. Every premise belongs to a later state, and so exists
 * when it is needed.
 *
 * <p>The states supply only what the rules leave free: the indices of variables, and of closures
 * that are never used. Types, contexts and weights all come out of the rules.
 */
final class Deriver {
  /**
   * What the deriver needs of a run that has halted. For multi types it is a run of the KAM, with
   * all sizes 0, and otherwise one of the Space KAM. A search gives several runs in a row. States
   * count from 0.
   */
  interface Run {
    int states();

    Term term(int state);

    boolean isFinal(int state);

    /** The size of the closure that a sub enters, or that a β pops. */
    Size taken(int state);

    /** The sizes in the environment of the closure that a search makes, or of a final state. */
    List<Size> captured(int state);

    /**
     * The type of a variable's use if a search assumed it, in which case no state follows.
     * Otherwise null.
     */
    default @Nullable Linear assumed(int state) {
      return null;
    }

    /**
     * The states that enter the closure which this state pushes, or null if they follow from its
     * type.
     */
    default @Nullable List<Integer> uses(int state) {
      return null;
    }
  }

  static final int POLL_EVERY = 4096;

  final Rules rules;
  private final boolean multi;
  private final Predicate<Term> isInput;

  /**
   * Empty multisets by their index. Unused closures have few different sizes, so sharing these
   * saves much memory.
   */
  private final Map<Size, Multi> empties = new HashMap<>();

  Deriver(TypeSystem system, Predicate<Term> isInput) {
    this.isInput = isInput;
    multi = !system.hasIndices();
    rules = new Rules(system, isInput);
  }

  /** The derivation of each state's term. {@code poll} is called now and then, and may throw. */
  List<Derivation> derive(Run run, Runnable poll) {
    var steps = new Derivation[run.states()];
    // Maps the singleton multiset of each T-var to the state that this variable led to. The entry
    // is removed when the argument's T-many takes that state as a premise.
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
   * The states in which an argument is used. Each element of its type came from one T-var, and so
   * from one use.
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

  /**
   * Types a closure's term by T-many from its uses, or by T-none. {@code sizes} are those of the
   * closure's entries.
   */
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
