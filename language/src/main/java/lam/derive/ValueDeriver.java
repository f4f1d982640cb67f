package lam.derive;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import lam.cost.Transition;
import lam.term.Exact;
import lam.term.FreeIndices;
import lam.term.Size;
import lam.term.Term;
import lam.types.Derivation;
import lam.types.Type.Call;
import lam.types.Type.Linear;
import lam.types.Type.Multi;
import lam.types.TypeContext;
import lam.types.ValueRules;
import org.jspecify.annotations.Nullable;

/**
 * Builds the derivation of a run by value, from its last state to its first.
 *
 * <p>The evaluation of a term ends at an abstraction, whose type follows from what happens next. A
 * β calls it once. A ret passes it to a function, whose type is known by then. The end of the run
 * never calls it. The derivation of each call's body is kept until the pass reaches the state that
 * made the closure, where it becomes a premise of V-lam.
 */
final class ValueDeriver {

  /**
   * What is known of a state.
   *
   * @param move the transition that leaves it; null if it is final
   * @param environment if the term is an abstraction, the sizes of the closures of its free
   *     variables, by ascending de Bruijn index; it is not read for sea and sub
   * @param top the size of the closure on top of the stack; it is read for beta_w only
   */
  record Visit(@Nullable Transition move, Term term, List<Size> environment, Size top) {}

  private final ValueRules rules = new ValueRules();
  private final Map<Size, Multi> empties = new HashMap<>();

  /** The derivation of the body of each call whose closure has not been made yet. */
  private final Map<Linear, Derivation> bodies = new IdentityHashMap<>();

  /** The derivations of the functions that wait in the dump. */
  private final ArrayDeque<Derivation> waiting = new ArrayDeque<>();

  private final List<Visit> run;
  private final Derivation[] steps;

  private ValueDeriver(List<Visit> run) {
    this.run = run;
    steps = new Derivation[run.size()];
  }

  /**
   * The derivation of each state's term, in the order of the run. A sub and the state that it leads
   * to are one V-var, and both have it. {@code poll} is called now and then, and may throw to stop.
   *
   * @param run all states of a closed term's run, with quick access by position
   */
  static List<Derivation> derive(List<Visit> run, Runnable poll) {
    if (run.isEmpty() || run.getLast().move != null) {
      throw new IllegalArgumentException("the run has not halted");
    }
    var deriver = new ValueDeriver(run);
    for (int i = run.size() - 1; i >= 0; i--) {
      deriver.steps[i] = deriver.step(i);
      if (i % Deriver.POLL_EVERY == 0) {
        poll.run();
      }
    }
    return Arrays.asList(deriver.steps);
  }

  private Derivation step(int i) {
    Visit state = run.get(i);
    return switch (state.move) {
      case SEA -> rules.app((Term.App) state.term, waiting.pop(), steps[i + 1]);
      case SUB -> steps[i + 1];
      case null -> value(i, Exact.ZERO, empty(closureSize(state)));
      case RET -> {
        Derivation function = steps[i + 1];
        waiting.push(function);
        Call call = rules.onlyCall((Multi) function.type());
        yield value(i, ValueRules.belowArgument(call, function), call.argument());
      }
      case BETA_W, BETA_NW -> {
        Derivation body = steps[i + 1];
        Multi argument =
            state.move == Transition.BETA_W
                ? empty(state.top)
                : Objects.requireNonNull(body.context().lookup(0));
        var call = new Call(argument, body.below(), (Multi) body.type());
        bodies.put(call, body);
        Exact below = body.below().plus(argument.index().total());
        yield value(i, below, new Multi(closureSize(state), List.of(call)));
      }
      case SEA_V, SEA_NV, BETA, UPD ->
          throw new IllegalArgumentException("not by value: " + state.move);
    };
  }

  /** Types the abstraction of a state: as the variable that led to it, or where it is made. */
  private Derivation value(int i, Exact below, Multi type) {
    if (i > 0 && run.get(i - 1).move == Transition.SUB) {
      return rules.var((Term.Var) run.get(i - 1).term, below, type);
    }
    Visit state = run.get(i);
    var lam = (Term.Lam) state.term;
    if (type.isEmpty()) {
      Multi[] dry = state.environment.stream().map(this::empty).toArray(Multi[]::new);
      return rules.neverCalled(lam, below, new TypeContext(FreeIndices.of(lam), dry));
    }
    List<Linear> calls = type.first(Integer.MAX_VALUE);
    var premises = new Derivation[calls.size()];
    Arrays.setAll(premises, n -> Objects.requireNonNull(bodies.remove(calls.get(n))));
    return rules.lam(lam, below, calls, Arrays.asList(premises));
  }

  private static Size closureSize(Visit state) {
    Size size = Size.pointer(false);
    for (Size closure : state.environment) {
      size = size.plus(closure);
    }
    return size;
  }

  private Multi empty(Size index) {
    return empties.computeIfAbsent(index, Multi::empty);
  }
}
