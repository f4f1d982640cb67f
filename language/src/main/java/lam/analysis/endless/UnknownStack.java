package lam.analysis.endless;

import lam.analysis.frozen.FrozenStack;
import lam.analysis.frozen.Goal;
import org.jspecify.annotations.Nullable;

/** Stands for a stack of a stretch's first state, as an {@link Unknown} does for a closure. */
final class UnknownStack extends FrozenStack {
  private final FrozenStack actual;
  private final Unknown.Looks looks;
  private @Nullable Unknown top;
  private @Nullable UnknownStack rest;
  private boolean seen;

  UnknownStack(FrozenStack actual, Unknown.Looks looks) {
    this.actual = actual;
    this.looks = looks;
  }

  boolean isSeen() {
    return seen;
  }

  private FrozenStack look() {
    looks.count += seen ? 0 : 1;
    seen = true;
    return actual;
  }

  @Override
  public boolean isEmpty() {
    return look().isEmpty();
  }

  @Override
  public Unknown top() {
    top = top == null ? new Unknown(look().top(), looks) : top;
    return top;
  }

  @Override
  public Goal goal() {
    return look().goal();
  }

  @Override
  public UnknownStack rest() {
    rest = rest == null ? new UnknownStack(look().rest(), looks) : rest;
    return rest;
  }
}
