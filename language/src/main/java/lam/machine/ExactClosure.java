package lam.machine;

import lam.size.Size;
import org.jspecify.annotations.Nullable;

/** A closure with its split size, and room to remember its own run. */
public final class ExactClosure extends Closure {
  private final Size splitSize;
  private @Nullable Memo memo;

  ExactClosure(Code code, Size size, Slots captured, Store store) {
    super(code, 0, captured, store);
    splitSize = size;
  }

  public Size splitSize() {
    return splitSize;
  }

  public @Nullable Memo memo() {
    return memo;
  }

  public void remember(Memo run) {
    memo = run;
  }
}
