package lam.launcher.console;

import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import lam.request.Ending;
import lam.request.Report;
import lam.request.TypedRun;
import lam.term.Diagnostic;
import lam.term.Fault;
import lam.view.style.Format;
import lam.view.style.Style;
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
    String hint =
        switch (report.ending()) {
          case HALTED, TIME_LIMIT, INTERRUPTED -> null;
          case CYCLE, ENDLESS -> "--no-cycle-check runs on";
          case STEP_LIMIT -> "raise --max-steps";
          case SPACE_LIMIT -> "raise --max-space";
          case OUT_OF_MEMORY -> OUT_OF_MEMORY.hint();
        };
    return report.ending() == Ending.HALTED ? null : report.explain(report.why(), hint);
  }

  /** Does one of several jobs. If it fills the heap, that is its own fault, and the rest go on. */
  public static <T, R> R withinMemory(T subject, Function<T, R> job) {
    try {
      return job.apply(subject);
    } catch (OutOfMemoryError _) {
      throw new Fault(Fault.Kind.LIMIT, List.of(OUT_OF_MEMORY));
    }
  }

  /** Why a run has no type. */
  public static Diagnostic explain(TypedRun.Refused run) {
    return switch (run.report().ending()) {
      case STEP_LIMIT ->
          run.report()
              .explain(
                  TypedRun.beyond(run.limit()),
                  "--max-steps raises the limit; typing takes about 1 GB for each million");
      case CYCLE, ENDLESS ->
          run.report().explain(run.report().why(), "only a run that halts has a type");
      default -> Objects.requireNonNull(explain(run.report()));
    };
  }

  /** For a command that has no report to give of a run that is refused. */
  public static TypedRun.Typed require(TypedRun run) {
    if (run instanceof TypedRun.Refused refused) {
      throw new Fault(Fault.Kind.LIMIT, List.of(explain(refused)));
    }
    return (TypedRun.Typed) run;
  }

  /** JSON says it in the report, so there only a failure or a cause needs a message. */
  public static Status tell(Report report, Style style, Console console) {
    Diagnostic why = explain(report);
    if (why != null && report.ending() == Ending.OUT_OF_MEMORY) {
      console.error(why);
    } else if (why != null && (style.format() != Format.JSON || report.cause() != null)) {
      console.tell("stopped", why);
    }
    return Status.of(report.ending());
  }
}
