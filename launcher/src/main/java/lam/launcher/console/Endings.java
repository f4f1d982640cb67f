package lam.launcher.console;

import java.util.List;
import java.util.function.Function;
import lam.request.Ending;
import lam.request.Report;
import lam.term.Diagnostic;
import lam.term.Fault;
import lam.view.style.Format;
import lam.view.style.Style;
import org.jspecify.annotations.Nullable;

/** Says why a run did not halt. */
public final class Endings {
  public static final Diagnostic OUT_OF_MEMORY = Ending.OUT_OF_MEMORY.diagnostic("memory ran out");

  private Endings() {}

  /** Runs one job of several. A full heap becomes that job's fault, so the other jobs can go on. */
  public static <T, R extends @Nullable Object> R withinMemory(T subject, Function<T, R> job) {
    try {
      return job.apply(subject);
    } catch (OutOfMemoryError _) {
      throw new Fault(Fault.Kind.LIMIT, List.of(OUT_OF_MEMORY));
    }
  }

  /**
   * Tells why a run stopped. A JSON report says so itself, so there only an error or a cause is
   * told.
   */
  public static Status tell(Report report, Style style, Console console) {
    Diagnostic why = report.whyStopped();
    if (why != null && report.ending() == Ending.OUT_OF_MEMORY) {
      console.error(why);
    } else if (why != null && (style.format() != Format.JSON || report.cause() != null)) {
      console.tell("stopped", why);
    }
    return Status.of(report.ending());
  }
}
