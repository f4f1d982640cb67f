package lam.machine.fused;

/** A compiler of laps. The engine names none itself: the platform hands them in. */
public interface Tier {
  /** Makes a tier for one program's plans. */
  interface Maker {
    Tier make(Plans plans);
  }

  /**
   * Lets the tier ask for new code, and install code that is ready. The running thread calls this
   * often.
   */
  void poll();
}
