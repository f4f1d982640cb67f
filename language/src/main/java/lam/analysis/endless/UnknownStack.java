package lam.analysis.endless;

import lam.analysis.frozen.FrozenStack;
import lam.analysis.frozen.Goal;
import org.jspecify.annotations.Nullable;

/**
 * A stack of a stretch's first state, wrapped to record how deep the stretch inspects it. The first
 * cell that was not inspected is a variable of the {@link Pattern}, and stands for any stack.
 */
final class UnknownStack extends FrozenStack {
  private final FrozenStack actual;
  private final Unknown.Inspections inspections;
  private @Nullable Unknown top;
  private @Nullable UnknownStack rest;
  private boolean inspected;

  UnknownStack(FrozenStack actual, Unknown.Inspections inspections) {
    this.actual = actual;
    this.inspections = inspections;
  }

  boolean isInspected() {
    return inspected;
  }

  private FrozenStack inspect() {
    inspections.count += inspected ? 0 : 1;
    inspected = true;
    return actual;
  }

  @Override
  public boolean isEmpty() {
    return inspect().isEmpty();
  }

  @Override
  public Unknown top() {
    top = top == null ? new Unknown(inspect().top(), inspections) : top;
    return top;
  }

  @Override
  public Goal goal() {
    return inspect().goal();
  }

  @Override
  public UnknownStack rest() {
    rest = rest == null ? new UnknownStack(inspect().rest(), inspections) : rest;
    return rest;
  }
}
