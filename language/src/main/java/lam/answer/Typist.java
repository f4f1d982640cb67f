package lam.answer;

import java.math.BigInteger;
import lam.cost.MachineKind;
import lam.cost.Measure;
import lam.derive.Recorder;
import lam.derive.Search;
import lam.derive.Typing;
import lam.derive.Watcher;
import lam.request.Ending;
import lam.request.Host;
import lam.request.Judgment;
import lam.request.Judgment.Verdict;
import lam.request.Program;
import lam.request.Report;
import lam.request.Settings;
import lam.request.Settings.Limits;
import lam.request.TypedRun;
import lam.run.Engine;
import lam.run.Tools;
import lam.term.Exact;
import lam.types.Proof;
import lam.types.TypeSystem;
import org.jspecify.annotations.Nullable;

/** Types runs with the instrument, and searches for derivations. */
record Typist(Engine engine, Tools tools, Watcher watcher) {
  /** Lists have {@code int} lengths, and memory ends long before. */
  private static final int HIGHEST_LIMIT = 1_000_000_000;

  private static int limit(@Nullable BigInteger maxSteps) {
    return maxSteps == null ? TypedRun.USUAL_LIMIT : (int) Exact.of(maxSteps).atMost(HIGHEST_LIMIT);
  }

  /** A quick run comes first, so that a run without a type is refused at once. */
  TypedRun type(Program program, TypeSystem system, Limits given, Host host) {
    int limit = limit(given.maxSteps());
    var limits = new Limits(BigInteger.valueOf(limit), given.maxSpace(), given.cycleCheck());
    MachineKind machine = system.machine().hasNodes() ? system.machine() : MachineKind.SPACE_KAM;
    Settings settings = Settings.of(Measure.of(system.isSplit()), limits).on(machine);
    Host silent = Host.polling(host);
    // A debugger would stop in the quick run too.
    Report report = tools.wantWholeProgram() ? null : engine.run(program, settings, silent);
    if (!system.hasIndices() && (report == null || report.ending() == Ending.HALTED)) {
      report = engine.run(program, settings.weak(MachineKind.KAM, limits), silent);
    }
    if (report != null && report.ending() != Ending.HALTED) {
      return new TypedRun.Refused(report, limit);
    }
    Recorder recorder;
    try (Watcher.Watch watch = watcher.watch(system, limit)) {
      report = engine.run(program, settings, host);
      recorder = watch.latest();
    }
    return recorder != null && report.ending() == Ending.HALTED
        ? typed(recorder.finish(host::check))
        : new TypedRun.Refused(report, limit);
  }

  static TypedRun.@Nullable Typed typeUnseen(
      Program program, TypeSystem system, int limit, Tools tools) {
    Typing typing = Typing.of(program.term(), program.inputSite(), system, limit, tools::poll);
    return typing == null ? null : typed(typing);
  }

  private static TypedRun.Typed typed(Typing run) {
    return new TypedRun.Typed(
        run.proof(), run.transitions(), run::proofOfState, run::judgment, run::place);
  }

  static Verdict search(Judgment goal, @Nullable BigInteger maxSteps, Host host) {
    int steps = limit(maxSteps);
    return switch (Search.derive(goal, steps, host::check)) {
      case Search.Derived(Proof proof) -> new Verdict(proof, null, steps);
      case Search.Underivable(String why) -> new Verdict(null, why, steps);
      case Search.Undecided _ -> new Verdict(null, null, steps);
    };
  }
}
