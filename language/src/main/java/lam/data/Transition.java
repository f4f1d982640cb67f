package lam.data;

import java.util.List;
import java.util.Locale;

/** The transitions of the three machines, under the paper's names. */
public enum Transition {
  SEA_V,
  SEA_NV,
  BETA_W,
  BETA_NW,
  SUB,
  /** The KAM's search, which is the same for every argument. */
  SEA,
  /** The β of the KAM and of weak head reduction. */
  BETA;

  public static final List<Transition> OF_SPACE_KAM = List.of(SEA_V, SEA_NV, BETA_W, BETA_NW, SUB);
  public static final List<Transition> OF_KAM = List.of(SEA, BETA, SUB);

  /** The name in JSON. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Its place in its own machine's list. */
  public int column() {
    return this == SEA ? 0 : ordinal();
  }

  public boolean isBeta() {
    return this == BETA || this == BETA_W || this == BETA_NW;
  }

  /** Whether it pushes a closure. Only these transitions make a state larger. */
  public boolean isSearch() {
    return this == SEA || this == SEA_V || this == SEA_NV;
  }
}
