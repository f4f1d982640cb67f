package lam.analysis.bound;

import lam.types.Family;

/**
 * How early an exploration chooses the productions of holes, which sets its precision.
 *
 * <p>At 0 a hole is chosen only when it runs. Each copy of it is then chosen on its own, so two
 * reads of one place may disagree, which adds runs that no input has. At d, code runs only once it
 * has no hole within d nested arguments. Its parts are chosen before they are copied, so all reads
 * agree on the next d constructors.
 *
 * @param tails the lookahead for the holes that stand for the rest of an input
 * @param bits the lookahead for the holes that stand for one bit
 */
record Lookahead(int tails, int bits) {
  static final Lookahead NONE = new Lookahead(0, 0);

  /** A lookahead grows by a quarter at a time. The states grow exponentially with it. */
  private static final int GROWTH_DIVISOR = 4;

  int of(Family.Hole hole) {
    return hole.name().equals(Family.BIT) ? bits : tails;
  }

  /** Gives the next larger lookahead for the kind of hole on which two reads have disagreed. */
  Lookahead beyond(Family.Hole hole) {
    int further = of(hole) + 1 + of(hole) / GROWTH_DIVISOR;
    return hole.name().equals(Family.BIT)
        ? new Lookahead(tails, further)
        : new Lookahead(further, bits);
  }
}
