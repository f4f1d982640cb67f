package lam.cost;

import java.util.List;
import java.util.Locale;

/** The transitions of the machines, under the paper's names. */
public enum Transition {
  SEA_V,
  SEA_NV,
  BETA_W,
  BETA_NW,
  SUB,
  /** The search of the KAM, and that by value, which are the same for every argument. */
  SEA,
  /** By value: an argument has become a value, and its function goes on. */
  RET,
  /** The β of the KAM and of weak head reduction. */
  BETA;

  public static final List<Transition> OF_SPACE_KAM = List.of(SEA_V, SEA_NV, BETA_W, BETA_NW, SUB);
  public static final List<Transition> BY_VALUE = List.of(SEA, RET, BETA_W, BETA_NW, SUB);
  public static final List<Transition> OF_KAM = List.of(SEA, BETA, SUB);

  /** The name in JSON. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Its place in its own machine's list. */
  public int column() {
    return this == SEA ? 0 : this == RET ? 1 : ordinal();
  }

  public boolean isBeta() {
    return this == BETA || this == BETA_W || this == BETA_NW;
  }

  /** Whether it pushes a closure. Only these transitions make a state larger. */
  public boolean isSearch() {
    return this == SEA || this == SEA_V || this == SEA_NV;
  }
}
