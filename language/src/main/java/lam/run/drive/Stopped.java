package lam.run.drive;

import lam.request.Ending;
import lam.request.Report;
import org.jspecify.annotations.Nullable;

/** Unwinds work that will not finish, from however deep in normalizing, decoding or searching. */
public final class Stopped extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public final Ending ending;
  public final transient Report.@Nullable Cycle cycle;

  public Stopped(Ending ending, Report.@Nullable Cycle cycle) {
    super(null, null, false, false);
    this.ending = ending;
    this.cycle = cycle;
  }
}
