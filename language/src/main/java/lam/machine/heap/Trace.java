package lam.machine.heap;

import org.jspecify.annotations.Nullable;

/**
 * Compiled code for the likely ways in which a run goes on from entering a cell of one piece of
 * code. This is a class, since a virtual call is faster than an interface call.
 */
public abstract class Trace {
  /** No trace makes more transitions than this. */
  public static final int MAX_STEPS = 400;

  /** No closure in a trace has more entries than this. */
  public static final int MAX_ENTRIES = 64;

  /** The bits of one count. Three counts are packed into a {@code long}. */
  public static final int FIELD = 21;

  /** So many transitions are counted at a time, so that no field overflows. */
  static final int MOST_COUNTED = 1 << (FIELD - 1);

  /**
   * Makes the sub that enters a cell, and the transitions after it as far as its guards allow. It
   * counts them in {@link Heap#searches} and {@link Heap#others}, and keeps {@link Heap#slack} in
   * the place of the size.
   *
   * @return the cell that the next sub enters, or null if it has stopped at {@link Heap#stop}
   */
  public abstract @Nullable Cell run(Cell cell, Heap heap);
}
