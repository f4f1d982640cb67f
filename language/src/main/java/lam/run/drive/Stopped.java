package lam.run.drive;

import lam.request.Ending;
import lam.request.Report;
import org.jspecify.annotations.Nullable;

/** Leaves a run that will not halt, from however deep in normalising or decoding. */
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
