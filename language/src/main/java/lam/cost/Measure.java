package lam.cost;

/** Which sizes a run measures. Transitions are always counted. */
public enum Measure {
  /** Every pointer weighs nothing, so every size is 0. */
  NOTHING,
  SIZES,
  SPLIT_SIZES;

  public static Measure of(boolean split) {
    return split ? SPLIT_SIZES : SIZES;
  }
}
