package lam.launcher.options;

import lam.request.Request;
import lam.term.Fault;
import org.jspecify.annotations.Nullable;

/** Makes the errors for a wrong command line, which end with status 2. */
public final class Usage {
  private Usage() {}

  public static Fault fault(String message, @Nullable String hint) {
    return new Fault(Fault.Kind.USAGE, message, hint);
  }

  /** Refuses two options that were both given. */
  public static void exclude(boolean both, String one, String other, String reason) {
    Request.refuse(one, other, both ? reason : null);
  }
}
