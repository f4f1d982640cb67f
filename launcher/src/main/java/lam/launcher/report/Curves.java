package lam.launcher.report;

import java.math.BigInteger;
import java.util.Objects;
import lam.cost.MachineKind;
import lam.request.Ending;
import lam.request.Host;
import lam.request.Program;
import lam.request.Report;
import lam.request.Requests;
import lam.request.Settings;

/** Makes the further runs that the page's plot needs. They write no output. */
record Curves(PageData data, Requests requests, Host host) {
  private static final int POINTS = 2000;

  /** The longest run of the KAM that is drawn. It never frees a closure that it could reach. */
  private static final int MAX_KAM = 2_000_000;

  /** Without a limit, the other order gets so many transitions, or ten for each of the first. */
  private static final long OTHER_ORDER = 10_000_000;

  static long length(Report report) {
    return Objects.requireNonNull(report.costs()).transitions().longValueExact();
  }

  static String title(MachineKind machine) {
    return machine.isByValue() ? "by value" : machine.title();
  }

  private static Settings upTo(long transitions, MachineKind machine) {
    return Settings.DEFAULT.weak(
        machine, new Settings.Limits(BigInteger.valueOf(transitions), null, false));
  }

  void add(Program program, MachineKind machine, long length) {
    long stretch = Math.max(1, Math.ceilDiv(length, POINTS));
    data.curve(title(machine), requests.curve(program, upTo(length, machine), host, stretch));
  }

  /** The KAM's run is never the shorter one. If there is no end, both go equally far. */
  void addKam(Program program, Report spaceKam) {
    long length = length(spaceKam);
    boolean halts = spaceKam.ending() == Ending.HALTED;
    Report trial =
        length > MAX_KAM
            ? null
            : requests.run(program, upTo(halts ? MAX_KAM : length, MachineKind.KAM), host);
    if (trial == null || trial.ending() != (halts ? Ending.HALTED : Ending.STEP_LIMIT)) {
      data.note("The KAM is not drawn: its run is longer than " + MAX_KAM + " transitions.");
    } else {
      add(program, MachineKind.KAM, length(trial));
    }
  }

  /** Adds the run in the other order of evaluation, which may have no end where the first has. */
  void addOtherOrder(Program program, MachineKind machine, Settings.Limits given, Report first) {
    long usual = Math.max(OTHER_ORDER, 10 * length(first));
    var limits =
        new Settings.Limits(
            Objects.requireNonNullElse(given.maxSteps(), BigInteger.valueOf(usual)),
            given.maxSpace(),
            given.cycleCheck());
    Report report = requests.run(program, Settings.DEFAULT.weak(machine, limits), host);
    data.compare(title(machine), program, report);
    // An endless run would leave no room in the plot for the one that ends.
    add(
        program,
        machine,
        report.ending() == Ending.HALTED
            ? length(report)
            : Math.min(length(report), 2 * length(first)));
  }
}
