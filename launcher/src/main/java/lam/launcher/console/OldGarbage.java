package lam.launcher.console;

/**
 * Keeps the heap near to what is in use. The serial collector would rather grow it to its limit
 * than collect the old generation, and a long run would take gigabytes for a few live closures.
 */
final class OldGarbage {
  /** The heap may hold twice what was live at the last collection, and this much more. */
  private static final long SLACK = 400L << 20;

  private final Runtime runtime = Runtime.getRuntime();
  private long allowed = SLACK;

  void collectIfMuch() {
    if (used() > allowed) {
      runtime.gc();
      allowed = 2 * used() + SLACK;
    }
  }

  private long used() {
    return runtime.totalMemory() - runtime.freeMemory();
  }
}
