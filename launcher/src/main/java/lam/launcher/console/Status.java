package lam.launcher.console;

import lam.request.Ending;
import lam.term.Fault;

/** An exit status. Only scripts of other languages give any but these four. */
public record Status(int code) {
  public static final Status DONE = new Status(0);
  public static final Status FAULTY = new Status(1);
  public static final Status USAGE = new Status(2);
  public static final Status LIMIT = new Status(3);

  public static Status of(Fault fault) {
    return switch (fault.kind()) {
      case SYNTAX, INCOMPLETE, INVALID -> FAULTY;
      case USAGE -> USAGE;
      case LIMIT -> LIMIT;
    };
  }

  public static Status of(Ending ending) {
    return ending == Ending.HALTED ? DONE : LIMIT;
  }

  /** The status of several jobs together: a fault counts for more than a limit. */
  public Status and(Status other) {
    return code == 0 || (other.code != 0 && other.code < code) ? other : this;
  }
}
