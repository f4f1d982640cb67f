package lam.launcher.console;

import lam.service.Ending;
import lam.syntax.Fault;

/** The exit statuses. */
public enum Status {
  DONE(0),
  FAULTY(1),
  USAGE(2),
  LIMIT(3);

  private final int code;

  Status(int code) {
    this.code = code;
  }

  public int code() {
    return code;
  }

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
    return this == DONE || (other != DONE && other.code < code) ? other : this;
  }
}
