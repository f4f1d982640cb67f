package lam.launcher.console;

/**
 * Keeps the heap close to the size of the live data. The serial collector prefers growing the heap
 * to collecting its old generation, so a long run would take gigabytes for a few live closures.
 */
final class OldGarbage {
  /**
   * A collection is forced when usage exceeds twice the last live size plus this. Doubling
   * amortizes the cost.
   */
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
