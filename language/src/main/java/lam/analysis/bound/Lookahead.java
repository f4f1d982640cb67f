package lam.analysis.bound;

import lam.types.Family;

/**
 * How early holes are chosen. At 0 a hole is chosen when it runs, so two reads of one place may
 * take different productions. That adds runs which no input has. At d, code runs only when it has
 * no hole within d arguments, so all reads agree on the next d constructors.
 */
record Lookahead(int tails, int bits) {
  static final Lookahead NONE = new Lookahead(0, 0);

  int of(Family.Hole hole) {
    return hole.name().equals(Family.BIT) ? bits : tails;
  }

  /** Further, for the kind of hole on which two reads have disagreed. */
  Lookahead beyond(Family.Hole hole) {
    int further = of(hole) + 1 + of(hole) / 4;
    return hole.name().equals(Family.BIT)
        ? new Lookahead(tails, further)
        : new Lookahead(further, bits);
  }
}
