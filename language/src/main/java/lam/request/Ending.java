package lam.request;

/** Why a run ended. */
public enum Ending {
  HALTED,
  CYCLE,
  STEP_LIMIT,
  SPACE_LIMIT,
  /** Only a comparison has one. */
  TIME_LIMIT,
  /** The host stopped it. */
  INTERRUPTED,
  OUT_OF_MEMORY;

  /** The report's {@code outcome}. */
  public String outcome() {
    return switch (this) {
      case HALTED -> "halted";
      case CYCLE -> "cycle";
      case STEP_LIMIT, SPACE_LIMIT, TIME_LIMIT, INTERRUPTED, OUT_OF_MEMORY -> "limit";
    };
  }
}
