package lam.request;

import org.jspecify.annotations.Nullable;

/** The ways to run a term. */
public enum MachineKind {
  SPACE_KAM,
  KAM,
  REDUCE,
  BY_VALUE;

  /** Why this machine has no split space, or null if it has. */
  public @Nullable String whyNoSplit() {
    return this == BY_VALUE ? "split space is defined for call by name only" : whyNoSpace();
  }

  public @Nullable String whyNoSpace() {
    return this == REDUCE ? "reduction has no closures to count" : null;
  }

  public @Nullable String whyNoSharing() {
    return switch (this) {
      case SPACE_KAM -> null;
      case BY_VALUE -> "by value each argument runs once anyway";
      case KAM, REDUCE -> "only the Space KAM shares";
    };
  }
}
