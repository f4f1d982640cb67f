package lam.machine.plan;

/** What equal code has in common: its laps are the same, and so is the decision to share it. */
public final class CodeShape {
  /** From 1. Code that is only passed through has a shape numbered 0, and no laps. */
  public final int number;

  /** An application has a run that can be recorded. An abstraction ends one. */
  public final boolean isThunk;

  public final boolean isAbstraction;

  /** To enter a mark is output. So a lap may start at one, but goes through no other. */
  public final boolean isMark;

  /** Whether its closures are recorded and replayed, so that laps end before them. */
  public boolean shared;

  /** What sharing has saved here, less what it has cost, in transitions. */
  public long balance;

  /** Whether several blocks have it. A lap must then take its code from the closure it enters. */
  boolean hasCopies;

  /** Whether a lap counts on there being only one block. A later copy gets a shape of its own. */
  boolean mustStayUnique;

  CodeShape(int number, boolean isThunk, boolean isAbstraction, boolean isMark, boolean sharing) {
    this.number = number;
    this.isThunk = isThunk;
    this.isAbstraction = isAbstraction;
    this.isMark = isMark;
    shared = isThunk && sharing;
  }
}
