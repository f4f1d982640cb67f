package lam.view.page;

import java.math.BigInteger;
import java.util.Objects;
import java.util.function.Function;
import lam.cost.MachineKind;
import lam.cost.Measure;
import lam.request.Ending;
import lam.request.Glossary;
import lam.request.Host;
import lam.request.Program;
import lam.request.Report;
import lam.request.Requests;
import lam.request.Settings;
import lam.request.SpaceProfile;
import lam.request.TypedRun;
import lam.term.Term;
import lam.types.TypeSystem;
import lam.view.document.Fields;
import lam.view.names.Vocabulary;
import lam.view.style.Style;

/** Makes the runs that the page shows beside a profile. They write no output. */
public final class PageRuns {
  /** The longest run that gets a stepper: each state takes some hundred bytes of the page. */
  private static final int MAX_STEPPED = 20_000;

  private static final int POINTS = 2000;

  /** The longest run of the KAM that is drawn. It never frees a closure that it could reach. */
  private static final int MAX_KAM = 2_000_000;

  /** Without a limit, the other order gets so many transitions, or ten for each of the first. */
  private static final long OTHER_ORDER = 10_000_000;

  /** A shared run may be longer still. Its curve then ends here. */
  private static final BigInteger LONGEST = BigInteger.TEN.pow(17);

  private final Requests requests;
  private final Host host;
  private final PageData data;

  private PageRuns(Requests requests, Host host, PageData data) {
    this.requests = requests;
    this.host = new Host.Polling(host);
    this.data = data;
  }

  /**
   * The page's data, for a run with this profile.
   *
   * @param programs gives the program as each machine runs it
   * @param compare whether the other order of evaluation is drawn too
   */
  public static Fields of(
      SpaceProfile profile,
      Function<MachineKind, Program> programs,
      Settings settings,
      boolean compare,
      Style style,
      Requests requests,
      Host host) {
    MachineKind machine = settings.machine();
    Program program = programs.apply(machine);
    Report report = profile.report();
    var runs = new PageRuns(requests, host, new PageData(program, machine, profile, style));
    runs.add(program, machine, length(report), report.ending() == Ending.HALTED);
    if (compare) {
      MachineKind other = machine.isByValue() ? MachineKind.SPACE_KAM : MachineKind.BY_VALUE;
      runs.addOtherOrder(programs.apply(other), other, settings.limits(), report);
    } else if (!machine.isByValue()) {
      runs.addKam(program, report);
    }
    host.check();
    runs.addStepper(program, settings, report);
    return runs.data.finish();
  }

  /** Whether a run has halted at once, or at a function that is nothing known, such as true. */
  public static boolean endsAtFunction(Report report, Glossary glossary) {
    Term result = report.result();
    return result != null
        && (length(report) == 0 || Vocabulary.of(glossary).names(result).isEmpty());
  }

  private void addStepper(Program program, Settings settings, Report report) {
    TypeSystem system =
        TypeSystem.of(settings.machine(), settings.measure() == Measure.SPLIT_SIZES).orElseThrow();
    if (report.ending() != Ending.HALTED) {
      data.note("There is no stepper: only a run that halts has a derivation.");
    } else if (length(report) > MAX_STEPPED) {
      data.note("There is no stepper: the run is longer than " + MAX_STEPPED + " transitions.");
    } else {
      TypedRun.Typed typing =
          Objects.requireNonNull(requests.derive(program, system, MAX_STEPPED, host));
      requests.trace(program, settings, Host.NONE, data.stepper(typing));
    }
  }

  private static long length(Report report) {
    return Objects.requireNonNull(report.costs()).transitions().min(LONGEST).longValue();
  }

  private static Settings upTo(long transitions, MachineKind machine) {
    return Settings.DEFAULT.weak(
        machine, new Settings.Limits(BigInteger.valueOf(transitions), null, false));
  }

  private void add(Program program, MachineKind machine, long length, boolean halts) {
    long stretch = Math.max(1, Math.ceilDiv(length, POINTS));
    data.curve(
        PageData.title(machine),
        requests.curve(program, upTo(length, machine), host, stretch),
        stretch,
        halts && length < LONGEST.longValue());
  }

  /** The KAM's run is never the shorter one. If there is no end, both go equally far. */
  private void addKam(Program program, Report spaceKam) {
    long length = length(spaceKam);
    boolean halts = spaceKam.ending() == Ending.HALTED;
    Report trial =
        length > MAX_KAM
            ? null
            : requests.run(program, upTo(halts ? MAX_KAM : length, MachineKind.KAM), host);
    if (trial == null || trial.ending() != (halts ? Ending.HALTED : Ending.STEP_LIMIT)) {
      data.note("The KAM is not drawn: its run is longer than " + MAX_KAM + " transitions.");
    } else {
      add(program, MachineKind.KAM, length(trial), halts);
    }
  }

  /** Adds the run in the other order of evaluation, which may have no end where the first has. */
  private void addOtherOrder(
      Program program, MachineKind machine, Settings.Limits given, Report first) {
    long usual = Math.max(OTHER_ORDER, 10 * length(first));
    var limits =
        new Settings.Limits(
            Objects.requireNonNullElse(given.maxSteps(), BigInteger.valueOf(usual)),
            given.maxSpace(),
            given.cycleCheck());
    Report report = requests.run(program, Settings.DEFAULT.weak(machine, limits), host);
    data.compare(PageData.title(machine), program, report);
    // An endless run would leave no room in the plot for the one that ends.
    boolean halts = report.ending() == Ending.HALTED;
    long drawn = halts ? length(report) : Math.min(length(report), 2 * length(first));
    add(program, machine, drawn, halts);
  }
}
