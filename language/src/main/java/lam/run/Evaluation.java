package lam.run;

import java.math.BigInteger;
import java.util.function.Consumer;
import lam.analysis.frozen.Goal;
import lam.cost.Costs;
import lam.cost.MachineKind;
import lam.cost.Measure;
import lam.cost.Share;
import lam.cost.Unread;
import lam.machine.Machine;
import lam.machine.nodes.Literal;
import lam.machine.plain.Kam;
import lam.machine.plain.WeakHeadReduction;
import lam.request.Data;
import lam.request.Ending;
import lam.request.Endless;
import lam.request.Host;
import lam.request.Io;
import lam.request.Program;
import lam.request.Report;
import lam.request.Settings;
import lam.request.Settings.Limits;
import lam.rewriting.Eta;
import lam.run.drive.Driver;
import lam.run.drive.NodeMachine;
import lam.run.drive.Observer;
import lam.run.drive.Stopped;
import lam.run.drive.Streams;
import lam.run.explain.SideRuns;
import lam.run.explain.Strictness;
import lam.run.explain.Watcher;
import lam.run.loops.EndlessDetector;
import lam.run.normal.Decoder;
import lam.run.normal.Normalizer;
import lam.run.normal.WrongShape;
import lam.term.Diagnostic;
import lam.term.Term;
import org.jspecify.annotations.Nullable;

/** One run of a program: the weak head run, and then its normal form or its data. */
public final class Evaluation {
  private final Engine engine;
  private final Program program;
  private final Settings settings;
  private final Host host;
  private final @Nullable Streams streams;
  private final boolean lazyInput;
  private final boolean open;

  private @Nullable Machine machine;
  private @Nullable EndlessDetector loops;
  private @Nullable Costs costs;
  private @Nullable Consumer<Literal> spy;
  private boolean weakRunEnded;
  private boolean limitsAllSpace;

  /** The costs of the machine that made the weak head run, once another has taken over. */
  private @Nullable Costs handedOver;

  private @Nullable Term result;
  private @Nullable BigInteger normalOrderBeta;
  private @Nullable Data value;

  /** Let go of when memory runs out, so that the costs can still be worked out. */
  @SuppressWarnings({"unused", "FieldCanBeLocal"})
  private byte @Nullable [] reserve = new byte[1 << 16];

  public Evaluation(Engine engine, Program program, Settings settings, Host host) {
    this.engine = engine;
    this.program = program;
    this.settings = settings;
    this.host = host;
    spy = host.watches().isEmpty() ? null : new Watcher(host, sideRuns());
    Io io = program.io();
    streams = io == null ? null : new Streams(io, host);
    lazyInput = program.inputSite() != null && Unread.is(program.inputSite().argument());
    open = program.term().hasFreeName() && !lazyInput && !host.ownsFreeNames();
  }

  public Program program() {
    return program;
  }

  /** Whether the machine is still in the weak head run of a closed term, which has figures. */
  public boolean isMeasured() {
    return !open && !weakRunEnded && settings.measure() != Measure.NOTHING;
  }

  public Settings settings() {
    return settings;
  }

  /** The machine that is running, or that ran last. */
  public @Nullable Machine machine() {
    return machine;
  }

  /** Makes the space limit hold after the weak head run too, to stop at the peak of the total. */
  public void limitAllSpace() {
    limitsAllSpace = true;
  }

  /** Side runs get an engine of their own, so that this run's memos and plans stay as they are. */
  private SideRuns sideRuns() {
    var other = new Engine(Tools.NONE);
    return new SideRuns(
        (code, how, caller, onlooker) -> {
          var evaluation = new Evaluation(other, code, how, caller);
          evaluation.spy = onlooker;
          return evaluation.run(null);
        },
        program.home());
  }

  public Report run(@Nullable Observer observer) {
    try {
      return runUnexplained(observer);
    } catch (WrongShape wrong) {
      throw sideRuns().explain(wrong, program, host);
    }
  }

  Report runUnexplained(@Nullable Observer observer) {
    try {
      evaluate(observer);
      return report(Ending.HALTED, null);
    } catch (Stopped stopped) {
      return report(stopped.ending, stopped.cycle);
    } catch (OutOfMemoryError _) {
      reserve = null;
      return report(Ending.OUT_OF_MEMORY, null);
    } finally {
      if (machine instanceof NodeMachine kam) {
        kam.leave();
      }
    }
  }

  private void evaluate(@Nullable Observer observer) {
    Machine weak = start();
    var driver = new Driver(weak, settings.limits(), host, engine.tools(), streams, observer);
    watch(weak, driver, !open && settings.limits().maxSpace() != null);
    boolean isFinal = driver.run();
    if (isFinal && weak instanceof NodeMachine kam) {
      kam.showFinal();
    }
    costs = isMeasured() ? weak.costs() : null;
    weakRunEnded = true;
    if (streams != null) {
      streams.requireEnd();
    }
    if (!settings.normalize() && settings.as() == null) {
      result = weak.view().decode();
    } else if (weak instanceof NodeMachine kam && settings.machine() == MachineKind.SPACE_KAM) {
      if (!limitsAllSpace) {
        kam.literal().meter().liftSpaceLimit();
      }
      if (loops != null) {
        driver.watch(loops, settings.limits().maxSteps() == null);
      }
      goOn(kam, driver, isFinal, BigInteger.ZERO);
    } else {
      goOnFrom(weak);
    }
  }

  /** A run that a limit will stop goes on to that limit, even if it is proved endless. */
  private void watch(Machine watched, Driver driver, boolean limitsSpace) {
    if (watched instanceof NodeMachine kam
        && settings.limits().cycleCheck()
        && !host.ownsFreeNames()) {
      Goal goal = settings.as() == null ? Goal.WEAK_HEAD : Goal.of(settings.as());
      loops =
          new EndlessDetector(
              kam.literal(),
              kam.readback().aside(),
              program.home(),
              settings.normalize() ? Goal.NORMAL : goal);
      driver.watch(loops, settings.limits().maxSteps() == null && !limitsSpace);
    }
  }

  private Machine start() {
    Term term = program.term();
    boolean split = settings.measure() == Measure.SPLIT_SIZES;
    // The paper gives the run of an open term no space, so it has no space limit either.
    Limits given = settings.limits();
    var limits =
        open && !limitsAllSpace ? new Limits(given.maxSteps(), null, given.cycleCheck()) : given;
    machine =
        switch (settings.machine()) {
          case SPACE_KAM, BY_VALUE -> nodes(program, settings.weak(settings.machine(), limits));
          case KAM ->
              new Kam(
                  term,
                  program.inputSite(),
                  Engine.marks(program),
                  split,
                  settings.share() != Share.NOWHERE,
                  limits.maxSpace());
          case REDUCE -> new WeakHeadReduction(term, Engine.marks(program));
        };
    return machine;
  }

  private NodeMachine nodes(Program code, Settings weak) {
    NodeMachine kam = engine.spaceKam(code, weak, this);
    kam.spy(spy);
    return kam;
  }

  /** Only the Space KAM goes under binders, so it takes over from the other machines. */
  private void goOnFrom(Machine weak) {
    BigInteger steps = settings.limits().maxSteps();
    BigInteger left = steps == null ? null : steps.subtract(weak.transitions());
    var limits = new Limits(left, null, settings.limits().cycleCheck());
    var rest = new Program(weak.view().decode(), null, null, program.home());
    NodeMachine kam = nodes(rest, settings.weak(MachineKind.SPACE_KAM, limits));
    handedOver = weak.costs();
    machine = kam;
    var driver = new Driver(kam, limits, host, engine.tools(), null, null);
    watch(kam, driver, false);
    goOn(kam, driver, driver.run(), weak.costs().beta());
  }

  private void goOn(NodeMachine kam, Driver driver, boolean isFinal, BigInteger betaBefore) {
    var normalizer = new Normalizer(kam, driver);
    driver.aim(Goal.NORMAL);
    Term term = settings.normalize() ? normalizer.normalizeState() : kam.view().decode();
    BigInteger beta = betaBefore.add(normalizer.beta());
    if (settings.as() != null) {
      if (isFinal && !settings.normalize()) {
        kam.readback().suspend();
      } else {
        for (int arguments = kam.readback().setAside(); arguments > 0; arguments--) {
          kam.readback().discard();
        }
        kam.readback().setAside(kam.readback().close(term));
      }
      value = new Decoder(kam, driver, normalizer).decode(settings.as(), "the result");
    }
    result = settings.eta() && settings.normalize() ? Eta.normalForm(term) : term;
    normalOrderBeta = settings.normalize() ? beta : null;
  }

  private Report report(Ending stop, Report.@Nullable Cycle cycle) {
    if (isMeasured() && machine != null) {
      costs = machine.costs();
    }
    Costs total = total();
    machine = stop == Ending.OUT_OF_MEMORY ? null : machine;
    Endless loop = loops == null ? null : loops.explain(stop);
    boolean isLimited =
        settings.limits().maxSteps() != null || settings.limits().maxSpace() != null;
    Ending ending =
        stop == Ending.OUT_OF_MEMORY && loop != null && !isLimited ? Ending.ENDLESS : stop;
    BigInteger inputSize = lazyInput && streams != null ? streams.inputSize() : program.inputSize();
    Diagnostic cause =
        settings.machine() == MachineKind.BY_VALUE && !weakRunEnded
            ? Strictness.explain(program.term(), ending)
            : null;
    cause = cause == null && cycle != null ? repeated(cycle) : cause;
    return new Report(
        ending,
        result,
        costs,
        total,
        cycle,
        loop,
        !weakRunEnded,
        cause,
        normalOrderBeta,
        value,
        inputSize);
  }

  /** Goes round the cycle a few more times, on the side, to see whose code it is. */
  private @Nullable Diagnostic repeated(Report.Cycle cycle) {
    if (!(machine instanceof NodeMachine kam)) {
      return null;
    }
    long period = cycle.period().min(BigInteger.valueOf(SideRuns.TRAIL)).longValueExact();
    long rounds = Math.min(SideRuns.TRAIL, 4 * period + 4L * kam.depth());
    return sideRuns()
        .trail(kam.view().decode(), kam.literal().table().machine(), rounds)
        .repeated();
  }

  private @Nullable Costs total() {
    boolean goesOn = settings.normalize() || settings.as() != null;
    if (!goesOn || machine == null || settings.measure() == Measure.NOTHING) {
      return null;
    }
    return handedOver == null ? machine.costs() : handedOver.then(machine.costs());
  }
}
