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
 * The way on from a free name. The machine takes its arguments in turn. But a term has no normal
 * form if any one of them has none, so a proof may also go straight into one.
 */
enum Route {
  IN_TURN,
  /** Into the first argument whose normal form is not found at once, or else the last. */
  FIRST_HARD,
  LAST_HARD;

  private static final int AT_ONCE = 400;

  /** Like {@link Fuel#step}. */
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
    var fuel = new Fuel(walker, AT_ONCE);
    FrozenState state = FrozenState.start(new Unseen(argument), Goal.NORMAL);
    while (state != null) {
      state = fuel.step(state);
    }
    return fuel.spend(0);
  }

  /** Any choice is right, so making it need not count as a look at the closure. */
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
