package lam.machine.fused;

/** A faster way to run laps than the forest's loop. Whoever has a compiler hands one in. */
public interface Tier {
  /** Makes a tier for one program's plans. */
  interface Maker {
    Tier make(Plans plans);
  }

  /**
   * Called often, by the thread that runs: to ask for code, and to put that to use which is ready.
   */
  void poll();
}
