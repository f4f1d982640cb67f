package lam.cost;

/** Which figures of a run are finite. */
public enum Extent {
  FINITE,
  /** The run never ends, so only its space is finite. */
  ENDLESS,
  /** The run never ends, and its states grow beyond any bound, so no figure is finite. */
  UNBOUNDED,
  /** The run never ends, and it is not known whether its space is finite. */
  UNDETERMINED;

  /** Whether the space so far is the space of the whole run. */
  public boolean hasSpace() {
    return this == FINITE || this == ENDLESS;
  }

  /** Whether time, and the counts of transitions, are infinite. */
  public boolean isEndless() {
    return this != FINITE;
  }
}
