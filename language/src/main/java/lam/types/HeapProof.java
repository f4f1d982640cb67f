package lam.types;

import java.util.List;
import lam.term.Term;

/**
 * A proof of constant space by need: a finite graph that all runs of a program stay in. State 0 is
 * the initial state, and each other state is the one that its first edge leads to.
 *
 * @param wholeBytes whether the bits of a byte are chosen all at once, with the cell that has it
 */
public record HeapProof(
    Term program, InputFamilies inputs, boolean wholeBytes, long space, List<State> states)
    implements Checked {
  /** The value of a certificate's key {@code system}. */
  public static final String SYSTEM = "by-need";

  /** The checker's unit of effort pays for tracing this many pointers, or for storing a quarter. */
  static final int TRACED_PER_UNIT = 16;

  static final int STORED_PER_UNIT = 4;

  /** The characters of an edge earn about twice this effort, of which its steps may take half. */
  private static final int UNITS_PER_EDGE = 200;

  /** A state's own characters earn the effort of storing it, if it is no larger than this. */
  private static final int PAID_SIZE = 500;

  /** A state, with an edge for each way to fill the hole that it is about to enter, or else one. */
  public record State(long size, List<Edge> edges) {}

  /** A number of transitions, and the state that they lead to. It is −1 for a final state. */
  public record Edge(long steps, int state) {}

  /** The most transitions that an edge should have, so that it pays for its own check. */
  public static long stride(long space) {
    return Math.max(1, UNITS_PER_EDGE / (2 + space / TRACED_PER_UNIT));
  }

  /** Whether the checker's limit on effort allows a graph that passes this many states. */
  public static boolean isAffordable(long space, long states) {
    return space <= PAID_SIZE || states <= Effort.FREE / space;
  }
}
