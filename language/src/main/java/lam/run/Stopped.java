package lam.run;

import lam.request.Ending;
import lam.request.Report;
import org.jspecify.annotations.Nullable;

/** Leaves a run that will not halt, from however deep in normalising or decoding. */
final class Stopped extends RuntimeException {
  private static final long serialVersionUID = 1L;

  final Ending ending;
  final transient Report.@Nullable Cycle cycle;

  Stopped(Ending ending, Report.@Nullable Cycle cycle) {
    super(null, null, false, false);
    this.ending = ending;
    this.cycle = cycle;
  }
}
