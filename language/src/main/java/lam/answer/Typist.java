package lam.answer;

import java.math.BigInteger;
import java.util.stream.IntStream;
import lam.cost.MachineKind;
import lam.cost.Measure;
import lam.request.Ending;
import lam.request.Host;
import lam.request.Program;
import lam.request.Report;
import lam.request.Requests;
import lam.request.Settings;
import lam.request.Settings.Limits;
import lam.request.TypedRun;
import lam.term.Exact;
import lam.types.TypeSystem;
import org.jspecify.annotations.Nullable;

/**
 * Types a program that is not known to halt. Recording a run takes memory for each state, so a
 * plain run comes first. This class is the host of the plain run, and holds the program's output
 * back until there is a type.
 */
final class Typist extends Host.Polling {
  /**
   * The highest limit on transitions. It fits the {@code int} index of a list, and memory ends long
   * before.
   */
  private static final int HIGHEST_LIMIT = 1_000_000_000;

  private final Requests requests;
  private final Program program;
  private final TypeSystem system;
  private final IntStream.Builder output = IntStream.builder();

  Typist(Requests requests, Program program, TypeSystem system, Host host) {
    super(host);
    this.requests = requests;
    this.program = program;
    this.system = system;
  }

  static int limit(@Nullable BigInteger maxSteps) {
    return maxSteps == null ? TypedRun.USUAL_LIMIT : (int) Exact.of(maxSteps).atMost(HIGHEST_LIMIT);
  }

  TypedRun type(Limits given) {
    int limit = limit(given.maxSteps());
    var limits = new Limits(BigInteger.valueOf(limit), given.maxSpace(), given.cycleCheck());
    Settings own = Settings.of(Measure.of(system.isSplit()), limits).on(system.machine());
    // The KAM's states only grow and never repeat, so the Space KAM runs in its place to find
    // cycles.
    boolean runsOnSpaceKam = !system.machine().hasNodes();
    Report report =
        requests.run(program, runsOnSpaceKam ? own.on(MachineKind.SPACE_KAM) : own, this);
    if (runsOnSpaceKam && report.ending() == Ending.HALTED && limits.maxSpace() != null) {
      report = requests.run(program, own, new Host.Polling(host));
    }
    if (report.ending() != Ending.HALTED) {
      return new TypedRun.Refused(report, limit);
    }
    TypedRun.Typed typed = requests.derive(program, system, limit, host);
    if (typed == null) {
      // The Space KAM halted within the limit, but the KAM's longer run did not.
      return new TypedRun.Refused(requests.run(program, own, new Host.Polling(host)), limit);
    }
    output.build().forEach(host::write);
    return typed;
  }

  @Override
  public void write(int value) {
    output.add(value);
  }
}
