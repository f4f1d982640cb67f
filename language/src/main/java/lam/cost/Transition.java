package lam.cost;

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
  BETA,
  /** By need: a thunk has become a value, which is written into its cell. */
  UPD;

  private final String key = name().toLowerCase(Locale.ROOT);

  /** The name in JSON. */
  public String key() {
    return key;
  }

  /** The transition's position in the list of the Space KAM, or in that of the machine by value. */
  public int column() {
    return this == SEA ? 0 : this == RET ? 1 : ordinal();
  }

  /** Whether an abstraction makes the transition in place of a β, for want of an argument. */
  public boolean isReturn() {
    return this == RET || this == UPD;
  }

  public boolean isBeta() {
    return this == BETA || this == BETA_W || this == BETA_NW;
  }

  /** Whether the transition pushes a closure. Only such transitions can make a state larger. */
  public boolean isSearch() {
    return this == SEA || this == SEA_V || this == SEA_NV;
  }
}
