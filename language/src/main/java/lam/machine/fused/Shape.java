package lam.machine.fused;

import lam.term.Term;
import org.jspecify.annotations.Nullable;

/** What equal code has in common: its laps are the same, and so is the decision to share it. */
final class Shape {
  final int number;

  /** An application has a run that can be recorded. An abstraction ends one. */
  final boolean thunk;

  final boolean abstraction;

  /** Whether several blocks have it. A lap must then take its code from the closure it enters. */
  boolean plural;

  /** Whether a lap counts on there being only one block. */
  boolean pinned;

  /** Whether its closures are recorded and replayed, so that laps end before them. */
  boolean shared;

  /** What sharing has saved here, less what it has cost, in transitions. */
  long balance;

  /** The compiled code that has its tree. */
  @Nullable Region region;

  Shape(int number, Term term, boolean shared) {
    this.number = number;
    thunk = term instanceof Term.App;
    abstraction = term instanceof Term.Lam;
    this.shared = thunk && shared;
  }
}
