package lam.machine.plan;

/**
 * An equivalence class of code: the blocks whose terms are equal up to the names of variables. They
 * have the same laps, and are all shared or all not shared.
 */
public final class CodeShape {
  /** Numbers start at 1. All code that runs only once has the shape 0, which gets no laps. */
  public final int number;

  /** Whether the code is an application, whose run to an abstraction can be recorded. */
  public final boolean isThunk;

  public final boolean isAbstraction;

  /** Whether entering the code is output. A lap may start at a mark, but never runs through one. */
  public final boolean isMark;

  /** Whether its closures are recorded and replayed, so that laps end before them. */
  public boolean shared;

  /** What sharing has saved here, less what it has cost, in transitions. */
  public long balance;

  /**
   * Whether several blocks have this shape. A lap must then take the code of the closures that it
   * makes from the closure that it entered, so that they keep their own names and places.
   */
  boolean hasCopies;

  /**
   * Whether a lap assumes that only one block has this shape. A later copy then gets a new shape.
   */
  boolean mustStayUnique;

  CodeShape(int number, boolean isThunk, boolean isAbstraction, boolean isMark, boolean sharing) {
    this.number = number;
    this.isThunk = isThunk;
    this.isAbstraction = isAbstraction;
    this.isMark = isMark;
    shared = isThunk && sharing;
  }
}
