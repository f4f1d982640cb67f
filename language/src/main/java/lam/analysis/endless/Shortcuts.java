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
 * Lets a stretch pass over a chain, such as {@code tail (tail (… l))}, that grows in each round and
 * is walked again in the next. No stretch can look at all of it. But it is enough to assume what
 * the chain does, if the longer chain can be shown to do the same. That is an induction.
 */
final class Shortcuts {
  /** A chain is looked for among so many closures. */
  private static final int NEARBY = 24;

  /** The arguments of a behaviour have at most so many closures. */
  private static final int MAX_SIZE = 200;

  /** The work for one link. A chain that takes more may be the endless part itself. */
  private static final int LINK_WORK = 300;

  private final Map<FrozenClosure, Optional<Behaviour>> known = new HashMap<>();
  private int depth;
  private final Walker walker;
  private final Fuel fuel;
  private final boolean toNames;

  /** With {@code toNames}, the stretch needs none of the arguments that a chain gives to a name. */
  Shortcuts(Walker walker, Fuel fuel, boolean toNames) {
    this.walker = walker;
    this.fuel = fuel;
    this.toNames = toNames;
  }

  /** Whether a closure holds another of its own code. A guess is enough. */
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
   * The state after the focus has run, if it is a chain whose behaviour is known.
   *
   * @param isActual whether the state has no unknowns; otherwise only an unknown is passed
   * @param more gives the arguments that the stack lacks, or null if there are none
   */
  @Nullable FrozenState pass(
      FrozenState state, boolean isActual, Supplier<@Nullable FrozenClosure> more) {
    FrozenClosure focus = state.focus();
    Unknown unknown = focus instanceof Unknown it ? it : null;
    Behaviour behaviour =
        isActual
            ? recall(focus)
            : unknown == null || unknown.isSeen() ? null : recall(unknown.actual());
    FrozenStack stack = behaviour == null ? null : filled(state.stack(), behaviour.arity(), more);
    if (behaviour == null || stack == null) {
      return null;
    } else if (unknown != null) {
      unknown.assume(behaviour);
    }
    return behaviour.apply(state.with(focus, stack), walker);
  }

  /** Null for what is no chain. Each link is run once. */
  private @Nullable Behaviour recall(FrozenClosure closure) {
    if (!known.containsKey(closure) && depth < Behaviour.MAX_DEPTH && isChain(closure)) {
      known.put(closure, Optional.empty());
      known.put(closure, Optional.ofNullable(behaviourOf(closure, true)));
    }
    return known.getOrDefault(closure, Optional.empty()).orElse(null);
  }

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

  /** Whether a closure of a later state behaves so, given what is assumed of the first state. */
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

  /** Runs a closure on as many parameters as it takes. */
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
      FrozenState next = pass(state, isActual, parameters);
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
        return toNames ? new Behaviour(arity[0], Behaviour.NAME, List.of()) : null;
      }
      FrozenClosure parameter = code.first() instanceof PauseNode ? null : parameters.get();
      if (parameter == null || !state.stack().isEmpty()) {
        return null;
      }
      state = state.with(state.focus(), walker.store().onto(parameter, FrozenStack.EMPTY));
    }
    return null;
  }

  /** Arguments that hold the chain, as those of a successor do, would differ in each round. */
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
