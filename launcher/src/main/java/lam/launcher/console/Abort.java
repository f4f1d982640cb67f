package lam.launcher.console;

import lam.term.Fault;
import org.jspecify.annotations.Nullable;

/**
 * Ends the whole command because its output cannot be written, or must not be. It is no {@link
 * Fault}, since a test or a {@code --lines} entry would report that as its own error and go on.
 */
public final class Abort extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final Fault fault;

  Abort(String message, @Nullable String hint) {
    super(message, null, false, false);
    fault = new Fault(Fault.Kind.USAGE, message, hint);
  }

  /** What to tell the user. */
  public Fault fault() {
    return fault;
  }
}
