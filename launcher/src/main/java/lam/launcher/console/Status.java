package lam.launcher.console;

import lam.request.Ending;
import lam.term.Fault;

/**
 * An exit status. Only scripts of other languages give any but these four.
 *
 * @param isCutShort whether the work was stopped by something that the user did not plan
 */
public record Status(int code, boolean isCutShort) {
  public static final Status DONE = new Status(0);
  public static final Status FAULTY = new Status(1);
  public static final Status USAGE = new Status(2);
  public static final Status LIMIT = new Status(3);

  public Status(int code) {
    this(code, false);
  }

  public static Status of(Fault fault) {
    return switch (fault.kind()) {
      case SYNTAX, INCOMPLETE, INVALID -> FAULTY;
      case USAGE -> USAGE;
      case LIMIT -> LIMIT;
    };
  }

  public static Status of(Ending ending) {
    return ending == Ending.HALTED
        ? DONE
        : new Status(LIMIT.code, ending == Ending.OUT_OF_MEMORY || ending == Ending.INTERRUPTED);
  }

  /** The status of several jobs together: a fault counts for more than a limit. */
  public Status and(Status other) {
    return new Status(code == 0 || (other.code != 0 && other.code < code) ? other.code : code);
  }
}
