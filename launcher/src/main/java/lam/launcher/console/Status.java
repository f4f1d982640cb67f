package lam.launcher.console;

import lam.request.Ending;
import lam.term.Fault;

/**
 * An exit status. Only scripts in other languages produce codes beyond the four constants.
 *
 * @param isCutShort whether Ctrl-C or a full heap stopped the work, as opposed to a limit that the
 *     user set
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

  /**
   * The combined status of two jobs. The lowest nonzero code wins, so an error outweighs a limit.
   */
  public Status and(Status other) {
    return new Status(worse(code, other.code));
  }

  static int worse(int code, int other) {
    return code == 0 || (other != 0 && other < code) ? other : code;
  }
}
