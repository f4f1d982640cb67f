package lam.machine.fused;

import lam.machine.Closure;
import lam.machine.Meter;
import lam.machine.State;

/** A faster way to run laps than the forest's loop. Whoever has a compiler hands one in. */
public interface Tier {
  /** Makes the tier for one program's plans. */
  interface Maker {
    Tier make(Plans plans);
  }

  /** Runs laps from a closure that has just been entered, and gives the one entered last. */
  Closure run(Closure entered, State state, Meter meter);

  /** Puts to use what has been compiled by now. */
  void poll();
}
