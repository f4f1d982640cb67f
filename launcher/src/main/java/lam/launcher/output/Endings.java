package lam.launcher.output;

import lam.request.Ending;
import lam.request.Report;
import lam.term.Diagnostic;
import org.jspecify.annotations.Nullable;

/** Says why a run did not halt. */
public final class Endings {
  public static final Diagnostic OUT_OF_MEMORY =
      new Diagnostic(
          "memory ran out",
          null,
          "--vm.Xmx16g allows 16 GB; --max-space stops a growing run early, and lam profile"
              + " shows what grows");

  private Endings() {}

  public static @Nullable Diagnostic explain(Report report) {
    Report.Cycle cycle = report.cycle();
    if (cycle != null) {
      return new Diagnostic(cycle.describe(report.endless()), null, "--no-cycle-check runs on");
    }
    return switch (report.ending()) {
      case HALTED, CYCLE -> null;
      case STEP_LIMIT -> new Diagnostic("the step limit was reached", null, "raise --max-steps");
      case SPACE_LIMIT ->
          new Diagnostic("a state is larger than the space limit", null, "raise --max-space");
      case INTERRUPTED -> new Diagnostic("the run was interrupted", null, null);
      case OUT_OF_MEMORY -> OUT_OF_MEMORY;
    };
  }

  /** The value of the JSON key {@code limit}. */
  static @Nullable String limit(Ending ending) {
    return switch (ending) {
      case HALTED, CYCLE -> null;
      case STEP_LIMIT -> "steps";
      case SPACE_LIMIT -> "space";
      case INTERRUPTED -> "interrupt";
      case OUT_OF_MEMORY -> "memory";
    };
  }
}
