package lam.launcher.type;

import java.math.BigInteger;
import java.util.Objects;
import lam.cost.Measure;
import lam.derive.Recorder;
import lam.derive.Typing;
import lam.derive.Watcher;
import lam.launcher.console.ConsoleHost;
import lam.launcher.console.Session;
import lam.launcher.output.Endings;
import lam.request.Ending;
import lam.request.Evaluator;
import lam.request.Host;
import lam.request.MachineKind;
import lam.request.Program;
import lam.request.Report;
import lam.request.Settings;
import lam.term.Diagnostic;
import lam.term.Fault;
import lam.types.TypeSystem;

/** Types a run with the instrument, after a quick run has shown that it can be. */
public sealed interface TypedRun {
  /** Lists have {@code int} lengths, and memory ends long before. */
  int HIGHEST_LIMIT = 1_000_000_000;

  /** The run halted. */
  record Typed(Typing typing) implements TypedRun {}

  /** It did not, or not soon enough. */
  record Refused(Report report, Diagnostic why) implements TypedRun {}

  /** For a command that has no report to give of a run that is refused. */
  default Typing orThrow() {
    return switch (this) {
      case Typed(Typing typing) -> typing;
      case Refused(Report _, Diagnostic why) ->
          throw new Fault(Fault.Kind.LIMIT, why.message(), why.hint());
    };
  }

  /** With {@code writes}, the program's output goes to standard output. */
  static TypedRun of(
      Program program, TypeSystem system, Settings.Limits given, boolean writes, Session session) {
    BigInteger steps =
        Objects.requireNonNullElse(given.maxSteps(), BigInteger.valueOf(Recorder.USUAL_LIMIT))
            .min(BigInteger.valueOf(HIGHEST_LIMIT));
    var limits = new Settings.Limits(steps, given.maxSpace(), given.cycleCheck());
    Settings settings = Settings.of(Measure.of(system == TypeSystem.SPLIT), limits);
    session.context();
    Evaluator evaluator = session.evaluator();
    return ConsoleHost.serve(
        session.console(),
        console -> {
          Host silent = Host.polling(console);
          // A debugger would stop in the quick run too.
          Report report = session.hasTools() ? null : evaluator.run(program, settings, silent);
          if (system == TypeSystem.MULTI && (report == null || report.ending() == Ending.HALTED)) {
            report = evaluator.run(program, settings.weak(MachineKind.KAM, limits), silent);
          }
          if (report != null && report.ending() != Ending.HALTED) {
            return refuse(report, steps);
          }
          Recorder recorder;
          try (Watcher.Watch watch = session.watcher().watch(system, steps.intValueExact())) {
            report = evaluator.run(program, settings, writes ? console : silent);
            recorder = watch.latest();
          }
          return recorder != null && report.ending() == Ending.HALTED
              ? new Typed(recorder.finish(session.console().interrupt()::check))
              : refuse(report, steps);
        });
  }

  private static Refused refuse(Report report, BigInteger limit) {
    Diagnostic why = Objects.requireNonNull(Endings.explain(report));
    if (report.ending() == Ending.STEP_LIMIT) {
      why =
          new Diagnostic(
              Recorder.beyond(limit.intValueExact()),
              null,
              "--max-steps raises the limit; typing takes about 1 GB for each million");
    } else if (report.ending() == Ending.CYCLE) {
      why = new Diagnostic(why.message(), null, "only a run that halts has a type");
    }
    return new Refused(report, why);
  }
}
