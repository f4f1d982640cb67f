package lam.request;

import org.jspecify.annotations.Nullable;

/** Why a run ended. */
public enum Ending {
  HALTED,
  CYCLE,
  /** It is proved never to end, though it repeats no state. */
  ENDLESS,
  STEP_LIMIT,
  SPACE_LIMIT,
  /** Only a comparison has one. */
  TIME_LIMIT,
  /** The host stopped it. */
  INTERRUPTED,
  OUT_OF_MEMORY;

  /** The report's {@code limit}. */
  public @Nullable String limit() {
    return switch (this) {
      case HALTED, CYCLE, ENDLESS -> null;
      case STEP_LIMIT -> "steps";
      case SPACE_LIMIT -> "space";
      case TIME_LIMIT -> "time";
      case INTERRUPTED -> "interrupt";
      case OUT_OF_MEMORY -> "memory";
    };
  }

  /** Whether the run was stopped because it would never end. */
  public boolean isProvedEndless() {
    return this == CYCLE || this == ENDLESS;
  }

  /** The report's {@code outcome}. */
  public String outcome() {
    return switch (this) {
      case HALTED -> "halted";
      case CYCLE -> "cycle";
      case ENDLESS -> "endless";
      case STEP_LIMIT, SPACE_LIMIT, TIME_LIMIT, INTERRUPTED, OUT_OF_MEMORY -> "limit";
    };
  }
}
