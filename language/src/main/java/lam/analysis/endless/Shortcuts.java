package lam.analysis.endless;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import lam.analysis.frozen.FrozenClosure;
import lam.analysis.frozen.FrozenStack;
import lam.analysis.frozen.FrozenState;
import lam.analysis.frozen.Goal;
import lam.analysis.frozen.Walker;
import lam.machine.nodes.Block;
import lam.machine.nodes.PauseNode;
import org.jspecify.annotations.Nullable;

/**
 * Lets a stretch skip a <em>chain</em>: a closure such as {@code tail (tail (… l))}, which grows by
 * a link in each round and is run again in the next.
 *
 * <p>No finite pattern covers all the runs of such a chain. So the stretch assumes the chain's
 * {@link Behaviour} and does not run it. The match must then prove the induction step: that the
 * chain with one more link has the same behaviour.
 */
final class Shortcuts {
  /**
   * A closure counts as a chain if its own code occurs again among this many closures inside it.
   */
  private static final int NEARBY = 24;

  /** The arguments of a behaviour have at most this many closures, since each skip copies them. */
  private static final int MAX_SIZE = 200;

  /**
   * One link may take this many blocks. A closure that takes more may be the endless part itself.
   */
  private static final int LINK_WORK = 300;

  /** The behaviours of actual closures. An empty entry means that none was found. */
  private final Map<FrozenClosure, Optional<Behaviour>> known = new HashMap<>();

  /** How many searches for a behaviour are in progress. */
  private int depth;

  private final Walker walker;
  private final Fuel fuel;

  Shortcuts(Walker walker, Fuel fuel) {
    this.walker = walker;
    this.fuel = fuel;
  }

  /**
   * Guesses whether a closure is a chain. A wrong guess costs time or a proof, but not soundness.
   */
  private static boolean isChain(FrozenClosure closure) {
    Block code = Unknown.peek(closure);
    var todo = new ArrayDeque<>(List.of(closure));
    for (int looked = 0; looked < NEARBY && !todo.isEmpty(); looked++) {
      FrozenClosure next = todo.remove();
      for (int i = 0; i < Unknown.peek(next).freeIndices().length; i++) {
        FrozenClosure entry = Unknown.peek(next, i);
        if (Unknown.peek(entry) == code) {
          return true;
        }
        todo.add(entry);
      }
    }
    return false;
  }

  /**
   * Gives the state after the focus has run, if it is a chain of known behaviour, and otherwise
   * null.
   *
   * @param isActual whether the state has no unknowns. Otherwise only an unknown is skipped, and
   *     its behaviour is recorded as an assumption
   * @param more supplies the arguments that the stack lacks, or gives null if it cannot
   */
  @Nullable FrozenState skip(
      FrozenState state, boolean isActual, Supplier<@Nullable FrozenClosure> more) {
    FrozenClosure focus = state.focus();
    Unknown unknown = focus instanceof Unknown it ? it : null;
    Behaviour behaviour =
        isActual
            ? recall(focus)
            : unknown == null || unknown.isInspected() ? null : recall(unknown.actual());
    FrozenStack stack = behaviour == null ? null : filled(state.stack(), behaviour.arity(), more);
    if (behaviour == null || stack == null) {
      return null;
    } else if (unknown != null) {
      unknown.assume(behaviour);
    }
    return behaviour.apply(state.with(focus, stack), walker);
  }

  /** Gives the behaviour of a chain, or null. It is cached, so that each link is run only once. */
  private @Nullable Behaviour recall(FrozenClosure closure) {
    if (!known.containsKey(closure) && depth < Behaviour.MAX_DEPTH && isChain(closure)) {
      known.put(closure, Optional.empty());
      known.put(closure, Optional.ofNullable(behaviourOf(closure, true)));
    }
    return known.getOrDefault(closure, Optional.empty()).orElse(null);
  }

  /** Gives a stack that has this many arguments, taking any missing ones from {@code more}. */
  private @Nullable FrozenStack filled(
      FrozenStack stack, int arity, Supplier<@Nullable FrozenClosure> more) {
    var arguments = new ArrayList<FrozenClosure>();
    FrozenStack below = stack;
    while (arguments.size() < arity) {
      FrozenClosure next = below.isEmpty() ? more.get() : below.top();
      if (next == null || next.waits()) {
        return null;
      }
      arguments.add(next);
      below = below.isEmpty() ? below : below.rest();
    }
    for (FrozenClosure argument : arguments.reversed()) {
      below = walker.store().onto(argument, below);
    }
    return below;
  }

  /**
   * Tells whether a closure of a later state has a behaviour, given the first state's assumptions.
   */
  boolean behaves(FrozenClosure closure, Behaviour wanted) {
    Behaviour found = behaviourOf(closure, false);
    return found != null
        && found.arity() == wanted.arity()
        && found.head() == wanted.head()
        && fuel.areEqual(found.arguments(), wanted.arguments());
  }

  private @Nullable Behaviour behaviourOf(FrozenClosure closure, boolean isActual) {
    depth++;
    Behaviour found = run(closure, isActual);
    depth--;
    return found;
  }

  /** Runs a closure to its head normal form, giving it a fresh parameter whenever it wants one. */
  private @Nullable Behaviour run(FrozenClosure closure, boolean isActual) {
    int[] arity = {0};
    Supplier<@Nullable FrozenClosure> parameters =
        () ->
            arity[0] == Behaviour.MAX_ARITY
                ? null
                : walker.closed(Behaviour.parameter(depth, arity[0]++));
    FrozenState state = FrozenState.start(closure, Goal.WEAK_HEAD);
    for (int work = 0; work < LINK_WORK && fuel.spend(1); work++) {
      int before = arity[0];
      FrozenState next = skip(state, isActual, parameters);
      if (next == null) {
        arity[0] = before;
        next = fuel.step(state);
      }
      if (next != null) {
        state = next;
        continue;
      }
      Block code = state.focus().code();
      if (Behaviour.numberOf(code, depth) >= 0) {
        return isSmall(state.stack().closures())
            ? Behaviour.of(state, arity[0], depth, walker)
            : null;
      } else if (FrozenClosure.isPlainName(code)) {
        return null;
      }
      FrozenClosure parameter = code.first() instanceof PauseNode ? null : parameters.get();
      if (parameter == null || !state.stack().isEmpty()) {
        return null;
      }
      state = state.with(state.focus(), walker.store().onto(parameter, FrozenStack.EMPTY));
    }
    return null;
  }

  /**
   * Refuses arguments that are large or contain a chain, as those of a successor do. They would
   * differ from round to round, so the induction would fail.
   */
  private boolean isSmall(List<FrozenClosure> arguments) {
    var todo = new ArrayDeque<>(arguments);
    for (int size = 0; !todo.isEmpty(); size++) {
      FrozenClosure next = todo.remove();
      if (size > MAX_SIZE || !fuel.spend(1) || isChain(next)) {
        return false;
      }
      todo.addAll(next.entries());
    }
    return true;
  }
}
