package lam.machine.plan;

/**
 * The layout of a lap's cells, which are its registers. Cells are numbered relative to the top of
 * the stack at the lap's start: −1 is that top, and the cells from 0 are kept free for pushes.
 * Above those come the closure in which the lap starts, the entries of each closure that a guard
 * has opened, and the closures that the lap makes.
 */
public final class Cells {
  /**
   * The most by which one lap may deepen the stack. That many cells are kept free for its pushes.
   */
  static final int MAX_GROWTH = 24;

  /** The closure that the lap starts in. */
  public static final int ENTERED = MAX_GROWTH;

  /** This cell holds {@link Closure#NONE}, which fills the unused fields of new closures. */
  public static final int NONE = ENTERED + 1;

  static final int FIRST_FREE = NONE + 1;

  private Cells() {}
}
