package lam.launcher.options;

import lam.term.Fault;
import org.jspecify.annotations.Nullable;

/** Faults of the command line. */
public final class Usage {
  private Usage() {}

  public static Fault fault(String message, @Nullable String hint) {
    return new Fault(Fault.Kind.USAGE, message, hint);
  }

  /** Refuses two options that were both given. */
  public static void exclude(boolean both, String one, String other, String reason) {
    if (both) {
      throw fault(one + " does not go with " + other, reason);
    }
  }

  /** Refuses an option that is given, if there is a reason why it does not go with a choice. */
  public static void refuse(boolean given, String option, String choice, @Nullable String reason) {
    if (reason != null) {
      exclude(given, option, choice, reason);
    }
  }
}
