package lam.cost;

/** Which figures of a run are finite. */
public enum Extent {
  FINITE,
  /** The run never ends, so only its space is finite. */
  ENDLESS,
  /** The run never ends, and its states grow beyond any bound, so no figure is finite. */
  UNBOUNDED;

  /** Whether time, and the counts of transitions, are infinite. */
  public boolean isEndless() {
    return this != FINITE;
  }
}
