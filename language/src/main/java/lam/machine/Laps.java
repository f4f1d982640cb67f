package lam.machine;

import org.jspecify.annotations.Nullable;

/**
 * Laps that a tier has compiled. This is a class, since a virtual call is faster than an interface
 * call.
 */
public abstract class Laps {
  /**
   * Runs one or more laps from a closure that has just been entered. The burst must not be sunk.
   * Before and after the call, the stack is at most one lap's growth above its ceiling. In any rare
   * case, such as a wide size or a limit, the code stops and leaves the lap to a lower tier.
   *
   * @return the closure that was entered last, or null if nothing has changed
   */
  public abstract @Nullable Closure run(Closure entered, State state, Burst burst);
}
