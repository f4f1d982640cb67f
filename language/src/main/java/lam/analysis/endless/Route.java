package lam.analysis.endless;

import java.util.List;
import lam.analysis.frozen.FrozenClosure;
import lam.analysis.frozen.FrozenStack;
import lam.analysis.frozen.FrozenState;
import lam.analysis.frozen.Goal;
import lam.analysis.frozen.Walker;
import lam.machine.nodes.Block;
import org.jspecify.annotations.Nullable;

/**
 * Which arguments of a free name a proof goes into. The machine normalizes them in turn. But a term
 * has no normal form if any one of them has none, so a proof may also pick one and ignore the rest.
 */
enum Route {
  /** Into all arguments from left to right, as the machine does. */
  IN_TURN,
  /** Straight into the first argument whose normal form is not found quickly, or else the last. */
  FIRST_HARD,
  /** The same from the right. */
  LAST_HARD;

  /** An argument is easy if this much work normalizes it. The test is repeated in every round. */
  private static final int EASY_WORK = 400;

  /** Gives the next state on this route, or null as {@link Fuel#step} does. */
  @Nullable FrozenState step(FrozenState state, Walker walker, Fuel fuel) {
    if (this == IN_TURN
        || state.goal().phase() != Goal.Phase.NORMAL
        || !FrozenClosure.isPlainName(state.focus().code())) {
      return fuel.step(state);
    }
    List<FrozenClosure> arguments = state.stack().closures();
    if (arguments.isEmpty() || !fuel.spend(arguments.size())) {
      return null;
    }
    List<FrozenClosure> inOrder = this == FIRST_HARD ? arguments : arguments.reversed();
    int chosen = 0;
    while (chosen < inOrder.size() - 1 && isEasy(inOrder.get(chosen), walker)) {
      chosen++;
    }
    return new FrozenState(inOrder.get(chosen), FrozenStack.EMPTY, state.aside(), Goal.NORMAL);
  }

  private static boolean isEasy(FrozenClosure argument, Walker walker) {
    var fuel = new Fuel(walker, EASY_WORK);
    FrozenState state = FrozenState.start(new Unseen(argument), Goal.NORMAL);
    while (state != null) {
      state = fuel.step(state);
    }
    return fuel.spend(0);
  }

  /**
   * Hides the test of an argument from the pattern. Any choice of argument is sound, so the proof
   * does not depend on what the test inspects.
   */
  private static final class Unseen extends FrozenClosure {
    private final FrozenClosure closure;

    Unseen(FrozenClosure closure) {
      this.closure = closure;
    }

    @Override
    public Block code() {
      return Unknown.peek(closure);
    }

    @Override
    public FrozenClosure entry(int i) {
      return new Unseen(Unknown.peek(closure, i));
    }
  }
}
