package lam.machine.plan;

/**
 * Where a lap keeps its closures: in cells that are counted from the top of the stack as it finds
 * it. Cell −1 is that top, and the cells from 0 are left for what it pushes. Above those come the
 * closure that it starts in, the entries of each closure that it looks at, and what it makes.
 */
public final class Cells {
  /** The most by which one lap makes the stack deeper. */
  static final int MAX_GROWTH = 24;

  /** The closure that the lap starts in. */
  public static final int ENTERED = MAX_GROWTH;

  /** It holds {@link Closure#NONE}, for the entries that a new closure does not have. */
  public static final int NONE = ENTERED + 1;

  static final int FIRST_FREE = NONE + 1;

  private Cells() {}
}
