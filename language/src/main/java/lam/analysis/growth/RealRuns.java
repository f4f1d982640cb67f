package lam.analysis.growth;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import lam.cost.Costs;
import lam.cost.MachineKind;
import lam.cost.Measure;
import lam.inputs.InputMaker;
import lam.inputs.InputMaker.Inputs;
import lam.inputs.InputSpelling;
import lam.request.Bound.Flaw;
import lam.request.CostGrowth.Run;
import lam.request.Ending;
import lam.request.Host;
import lam.request.Io;
import lam.request.Program;
import lam.request.Report;
import lam.request.Settings;
import lam.request.SpaceProfile;
import lam.run.Engine;
import lam.run.Tools;
import lam.run.drive.Print;
import lam.run.drive.Stopped;
import lam.run.profile.Profiler;
import lam.term.Dag;
import lam.term.Fault;
import lam.term.SourceFile;
import lam.term.Span;
import lam.term.Term;
import lam.term.Terms;
import lam.types.Family;
import lam.types.InputFamilies;
import lam.types.InputFamilies.Production;
import org.jspecify.annotations.Nullable;

/** Runs a program on concrete inputs with the ordinary engine, so a user gets the same figures. */
public final class RealRuns {
  /** One run may take so many transitions, which is enough for cubic work on the largest inputs. */
  private static final long RUN_STEPS = 2_000_000;

  /** All runs together take at most so many for each state that a search is allowed to visit. */
  private static final long STEPS_PER_STATE = 12;

  /** A run on a small input that is this long is likely to be endless, so it is cut short early. */
  private static final long STEPS_PER_ELEMENT = 50_000;

  /**
   * A program whose output is malformed on an input of each size up to this is taken to have none.
   */
  private static final int PROBED_SIZE = 3;

  private final Program program;
  private final InputFamilies inputs;
  private final Settings settings;
  private final Host host;
  private final Engine engine = new Engine(Tools.NONE);
  private long steps;
  private @Nullable Flaw flaw;

  /** Of the settings, the machine, the goal and the limit on states have an effect. */
  public RealRuns(Program program, InputFamilies inputs, Settings settings, Host host) {
    this.program = program;
    this.inputs = inputs;
    this.settings = settings;
    this.host = host;
  }

  /** The whole term that runs on some inputs. With output it is {@code Print (program inputs)}. */
  public static Program applied(Program program, List<Term> values, @Nullable Family output) {
    Program applied = program;
    for (Term value : values) {
      applied = Program.applied(applied.term(), value, program.home());
    }
    Io io = output == null ? null : Io.of(output);
    return io == null ? applied : Print.around(applied, io);
  }

  InputFamilies inputs() {
    return inputs;
  }

  boolean isSpent() {
    return steps / STEPS_PER_STATE > GrowthAnalysis.statesAllowed(settings);
  }

  /** The first run that ended in malformed output or data, or that stalled for ever. */
  @Nullable Flaw flaw() {
    return flaw;
  }

  private Settings limitedTo(long most, boolean cycleCheck) {
    return Settings.of(
            Measure.SIZES, new Settings.Limits(BigInteger.valueOf(most), null, cycleCheck))
        .on(settings.machine())
        .goingOn(settings.normalize(), settings.as());
  }

  /** Whether any of a few small inputs gives a run without malformed output or data. */
  public boolean isEverWellFormed() {
    var maker = new InputMaker(inputs);
    var random = new Random(1);
    for (int size = 0; size <= PROBED_SIZE; size++) {
      if (maker.exists(size)) {
        List<Term> values = maker.make(size, random::nextInt).build(Production::filled);
        Program whole = applied(program, values, inputs.output());
        if (engine.runIfWellFormed(whole, limitedTo(STEPS_PER_ELEMENT, false), host) != null) {
          return true;
        }
      }
    }
    return false;
  }

  /** Gives null for a run that ends in an error, since that has no figures. */
  @Nullable Run run(Inputs made) {
    List<Term> values = made.build(Production::filled);
    List<Integer> sizes = made.sizes(inputs.count());
    var spellings = new ArrayList<String>();
    values.forEach(
        it -> spellings.add(InputSpelling.of(inputs.families().get(spellings.size()), it)));
    String spelling = String.join(" ", spellings);
    Program whole = applied(program, values, inputs.output());
    long total = sizes.stream().mapToLong(size -> size).sum();
    Settings limited = limitedTo(Math.min(RUN_STEPS, STEPS_PER_ELEMENT * (total + 1)), true);
    Report report = engine.runIfWellFormed(whole, limited, host);
    if (report == null) {
      steps += STEPS_PER_ELEMENT;
      flaw = flaw != null ? flaw : explain(whole, limited, values, spelling);
      return null;
    } else if (report.ending() == Ending.INTERRUPTED || report.ending() == Ending.OUT_OF_MEMORY) {
      throw new Stopped(report.ending(), null);
    }
    // Endless output has no stall in it, so only a cycle shows that a stream program is stuck.
    if (flaw == null
        && (inputs.output() == null ? report.isEndless() : report.ending() == Ending.CYCLE)) {
      flaw = Flaw.stall(values, spelling, inputs.output() != null, report.cause());
    }
    Costs costs = Objects.requireNonNull(report.allCosts());
    steps += costs.transitions().longValueExact();
    return new Run(values, sizes, spelling, costs, report.ending() == Ending.HALTED);
  }

  private Flaw explain(Program whole, Settings limited, List<Term> values, String spelling) {
    try {
      throw new Stopped(engine.run(whole, limited, host).ending(), null);
    } catch (Fault error) {
      return Flaw.malformed(values, spelling, error.diagnostic());
    }
  }

  private Profiler profiler(List<Term> values, BigInteger length) {
    Settings limited = limitedTo(length.longValueExact(), false);
    boolean isWhole = settings.machine().has(MachineKind.Ability.TOTAL_PROFILE);
    return new Profiler(
        engine,
        applied(program, values, inputs.output()),
        isWhole ? limited : limited.goingOn(false, null),
        host);
  }

  /** The closures at the peak of a run of some length, by their code. */
  public List<SpaceProfile.Holder> holders(List<Term> values, BigInteger length) {
    return peak(values, length).holders();
  }

  /** The profile of the peak of a run of some length. */
  public SpaceProfile peak(List<Term> values, BigInteger length) {
    var ofInputs = new IdentityHashMap<Term, Boolean>();
    values.forEach(input -> Dag.fold(input, ofInputs, Terms::children, (_, _) -> true));
    return profiler(values, length).peak(ofInputs::containsKey);
  }

  /** The transitions of a run, by their code. */
  List<SpaceProfile.Work> work(Run run) {
    // Code without a place would count as that of the program around it, so the inputs get one.
    Span place = new SourceFile("(input)", null, "").whole();
    var placed = new ArrayList<Term>();
    for (Term input : run.inputs()) {
      placed.add(new Term.Lam(((Term.Lam) input).name(), ((Term.Lam) input).body(), place));
    }
    return profiler(placed, run.costs().transitions()).profile().work().stream()
        .map(it -> place.equals(it.span()) ? new SpaceProfile.Work(null, it.transitions()) : it)
        .toList();
  }
}
