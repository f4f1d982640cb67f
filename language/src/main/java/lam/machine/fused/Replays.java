package lam.machine.fused;

import lam.machine.Burst;
import lam.machine.Closure;
import lam.machine.Laps;
import lam.machine.Memo;
import lam.machine.State;
import lam.machine.plan.CodeShape;
import org.jspecify.annotations.Nullable;

/**
 * Takes the place of a shared shape's code, so that a small replay does not break a chain of laps.
 */
final class Replays extends Laps {
  private final CodeShape shape;
  private final Plans plans;

  Replays(CodeShape shape, Plans plans) {
    this.shape = shape;
    this.plans = plans;
  }

  @Override
  public @Nullable Closure run(Closure entered, State state, Burst burst) {
    if (entered.memo() instanceof Memo.Small memo
        && shape.shared
        && burst.steps < burst.room
        && memo.count(entered, burst)) {
      plans.book(shape, memo.steps() - plans.tuning.replay);
      return memo.result();
    }
    return null;
  }
}
