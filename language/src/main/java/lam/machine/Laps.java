package lam.machine;

import org.jspecify.annotations.Nullable;

/** Laps that a tier has compiled. It is no interface, as the JVM calls a class's method faster. */
public abstract class Laps {
  /**
   * Runs one lap or more from a closure that has just been entered. The burst must not be sunk, and
   * the stack must be at most one lap above its ceiling, as it then is again. Whatever is rare,
   * such as a wide size or a limit, is left undone.
   *
   * @return the closure that was entered last, or null if nothing has changed
   */
  public abstract @Nullable Closure run(Closure entered, State state, Burst burst);
}
