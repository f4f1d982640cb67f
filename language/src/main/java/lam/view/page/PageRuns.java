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

/**
 * Makes the further runs that the page needs beside a profile: for the plot, the comparison and the
 * stepper. They write no output.
 */
public final class PageRuns {
  /** The longest run that gets a stepper: each state takes some hundred bytes of the page. */
  private static final int MAX_STEPPED = 20_000;

  /** The most samples in a curve: about one for each pixel of a wide screen. */
  private static final int POINTS = 2000;

  /** The longest run of the KAM that is drawn. It never frees a closure that it could reach. */
  private static final int MAX_KAM = 2_000_000;

  /** The default limit for the run in the other order of evaluation, which may never end. */
  private static final long OTHER_ORDER = 10_000_000;

  /** The other order also gets this many transitions for each of the first run, if that is more. */
  private static final long OTHER_ORDER_RATIO = 10;

  /**
   * The most transitions on a curve. Sharing allows longer runs, but counts here must fit a {@code
   * long}.
   */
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
      for (MachineKind other : machine.compared()) {
        if (other != machine) {
          runs.addOtherOrder(programs.apply(other), other, settings.limits(), report);
        }
      }
    } else if (machine == MachineKind.SPACE_KAM) {
      runs.addKam(program, report);
    }
    host.check();
    if (machine.isByNeed()) {
      runs.addHeapStepper(program, report);
    } else {
      runs.addStepper(program, settings, report);
    }
    return runs.data.finish();
  }

  /**
   * Whether the user has probably forgotten the input: the run made no transition, or ended at a
   * function that has no name.
   */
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

  /** By need the stepper has no derivation, so it can show the start of any run. */
  private void addHeapStepper(Program program, Report report) {
    if (length(report) > MAX_STEPPED) {
      data.note("The stepper has only the first " + MAX_STEPPED + " transitions.");
    }
    Settings start = upTo(Math.min(length(report), MAX_STEPPED), MachineKind.BY_NEED);
    requests.trace(program, start, Host.NONE, data.heapStepper());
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

  /**
   * Adds the KAM's curve. Its run is never shorter than the Space KAM's. If that did not halt, both
   * curves are equally long.
   */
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
    long usual = Math.max(OTHER_ORDER, OTHER_ORDER_RATIO * length(first));
    var limits =
        new Settings.Limits(
            Objects.requireNonNullElse(given.maxSteps(), BigInteger.valueOf(usual)),
            given.maxSpace(),
            given.cycleCheck());
    Report report = requests.run(program, Settings.DEFAULT.weak(machine, limits), host);
    data.compare(PageData.title(machine), program, report);
    // An endless run is drawn only twice as far as the first, which it would otherwise squeeze out
    // of the plot.
    boolean halts = report.ending() == Ending.HALTED;
    long drawn = halts ? length(report) : Math.min(length(report), 2 * length(first));
    add(program, machine, drawn, halts);
  }
}
