package lam.request;

import lam.term.Diagnostic;
import lam.term.Remedy;
import org.jspecify.annotations.Nullable;

/** Why a run ended. */
public enum Ending {
  HALTED,
  CYCLE,
  /** The run is proved never to end, although it repeats no state. */
  ENDLESS,
  STEP_LIMIT,
  SPACE_LIMIT,
  /** Only a comparison of two terms has a limit on time. */
  TIME_LIMIT,
  /** The host stopped the run, as after Ctrl-C. */
  INTERRUPTED,
  OUT_OF_MEMORY;

  /** A message about a run that ended this way, with the remedies that would let it go further. */
  public Diagnostic diagnostic(String message) {
    var plain = new Diagnostic(message, null, null);
    return switch (this) {
      case HALTED, INTERRUPTED -> plain;
      case CYCLE, ENDLESS -> plain.offering(Remedy.NO_CYCLE_CHECK);
      case STEP_LIMIT -> plain.offering(Remedy.MORE_STEPS);
      case SPACE_LIMIT -> plain.offering(Remedy.MORE_SPACE);
      case TIME_LIMIT -> plain.offering(Remedy.STEPS_FOR_TIME);
      case OUT_OF_MEMORY -> plain.offering(Remedy.MORE_MEMORY).offering(Remedy.LIMIT_SPACE);
    };
  }

  /** The value of the key {@code limit} in JSON. */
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

  /** The value of the key {@code outcome} in JSON. */
  public String outcome() {
    return switch (this) {
      case HALTED -> "halted";
      case CYCLE -> "cycle";
      case ENDLESS -> "endless";
      case STEP_LIMIT, SPACE_LIMIT, TIME_LIMIT, INTERRUPTED, OUT_OF_MEMORY -> "limit";
    };
  }
}
