package lam.run;

import java.math.BigInteger;
import java.util.Objects;
import java.util.function.Consumer;
import lam.analysis.frozen.Goal;
import lam.cost.ClosureView;
import lam.cost.Costs;
import lam.cost.MachineKind;
import lam.cost.Measure;
import lam.cost.Share;
import lam.cost.Unread;
import lam.machine.Machine;
import lam.machine.nodes.Literal;
import lam.machine.nodes.Steppable;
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
import lam.run.divergence.EndlessDetector;
import lam.run.divergence.Endlessness;
import lam.run.drive.Driver;
import lam.run.drive.MalformedOutput;
import lam.run.drive.NodeMachine;
import lam.run.drive.NodeRun;
import lam.run.drive.Observer;
import lam.run.drive.Restartable;
import lam.run.drive.Stopped;
import lam.run.drive.Streams;
import lam.run.explain.SideRuns;
import lam.run.explain.Strictness;
import lam.run.explain.Watcher;
import lam.run.lazy.HeapRun;
import lam.run.lazy.LazyEndless;
import lam.run.normal.Decoder;
import lam.run.normal.NormalFormBuilder;
import lam.run.normal.WrongShape;
import lam.term.Diagnostic;
import lam.term.Fault;
import lam.term.Term;
import org.jspecify.annotations.Nullable;

/** One run of a program: the weak head run, and then its normal form or its data. */
public final class Evaluation {
  /** This much memory is enough to work out the costs and the report once the heap is full. */
  private static final int RESERVE = 1 << 16;

  /** Memory that all runs share, and release when the heap is full to make room for the report. */
  private static volatile byte @Nullable [] reserve;

  private final Engine engine;
  private final Program program;
  private final Settings settings;
  private final Host host;
  private final @Nullable Streams streams;
  private final boolean lazyInput;

  /** Whether the term has free variables. The paper gives its weak head run no figures. */
  private final boolean open;

  private @Nullable Machine machine;
  private @Nullable Endlessness detector;
  private @Nullable Costs costs;
  private @Nullable Consumer<Literal> spy;

  /** Sees each state on any machine with nodes, where the spy needs one with closures. */
  private @Nullable Consumer<Steppable> watcher;

  private boolean weakRunEnded;

  /** The costs of the machine that made the weak head run, once another has taken over. */
  private @Nullable Costs handedOver;

  private @Nullable Term result;
  private @Nullable BigInteger normalOrderBeta;
  private @Nullable Data value;

  public Evaluation(Engine engine, Program program, Settings settings, Host host) {
    this.engine = engine;
    this.program = program;
    this.settings = settings;
    this.host = host;
    keepReserve();
    watcher = host.watches().isEmpty() ? null : new Watcher(host, sideRuns(Tools.NONE));
    Io io = program.io();
    streams = io == null ? null : new Streams(io, host);
    lazyInput = program.inputSite() != null && Unread.is(program.inputSite().argument());
    open = program.term().hasFreeName() && !lazyInput && !host.ownsFreeNames();
  }

  private static void keepReserve() {
    if (reserve == null) {
      reserve = new byte[RESERVE];
    }
  }

  /** Has the run show each state to a watcher before it makes that state's transition. */
  public Evaluation watchedBy(Consumer<Steppable> onlooker) {
    watcher = onlooker;
    return this;
  }

  public Program program() {
    return program;
  }

  /**
   * Tells whether the machine is still in the weak head run of a closed term, which has figures.
   */
  public boolean isMeasured() {
    return !open && !weakRunEnded && settings.measure() != Measure.NOTHING;
  }

  public Settings settings() {
    return settings;
  }

  /** Gives the machine that is running, or that ran last. It is null after a full heap. */
  public @Nullable Machine machine() {
    return machine;
  }

  /** Makes the run. Malformed output or data is thrown as a fault, at the code that made it. */
  public Report run(@Nullable Observer observer) {
    try {
      return runUnexplained(observer);
    } catch (WrongShape wrong) {
      if (settings.machine().isByNeed()) {
        throw explainByName(wrong);
      }
      throw sideRuns(Tools.NONE).explain(wrong, program, host);
    } catch (MalformedOutput malformed) {
      throw sideRuns(engine.tools().compilersOnly())
          .explain(malformed, Objects.requireNonNull(machine), program, settings.share(), host);
    }
  }

  /** Makes the run, and lets {@link WrongShape} and {@link MalformedOutput} pass as they are. */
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
      if (machine instanceof NodeRun nodes) {
        nodes.leave();
      }
    }
  }

  /**
   * By need, the cells of a misshapen part are gone by the time it is found. A run by name finds
   * the same part, and still has it.
   */
  private Fault explainByName(WrongShape wrong) {
    Settings byName = Settings.DEFAULT.unmeasured().goingOn(settings.normalize(), settings.as());
    try {
      new Engine(engine.tools().compilersOnly()).run(program, byName, new Host.Polling(host));
      return new Fault(Fault.Kind.INVALID, wrong.getMessage() + "…", wrong.hint());
    } catch (Fault explained) {
      return explained;
    }
  }

  /** Side runs get an engine of their own, so that this run's memos and plans stay as they are. */
  private SideRuns sideRuns(Tools tools) {
    var other = new Engine(tools);
    return new SideRuns(
        (code, how, caller, onlooker, from) -> {
          var evaluation = new Evaluation(other, code, how, caller);
          return evaluation.runUnexplained(evaluation.spyFrom(from, onlooker));
        },
        program.home());
  }

  /** Arranges for a spy to see each state from the given one on. The run is fused up to there. */
  private @Nullable Observer spyFrom(BigInteger first, @Nullable Consumer<Literal> onlooker) {
    if (first.signum() == 0) {
      spy = onlooker;
      return null;
    }
    return new Observer(
        first, now -> ((NodeMachine) now).spy(now.transitions().signum() > 0 ? onlooker : null));
  }

  private void evaluate(@Nullable Observer observer) {
    Limits limits = settings.limits();
    Machine weak = start();
    var driver = new Driver(weak, limits, host, engine.tools(), streams, observer);
    // An endless weak run either repeats a state or outgrows any space limit, so it gets that far.
    detectEndless(weak, driver, limits.maxSteps() == null && limits.maxSpace() == null);
    boolean isFinal = driver.run();
    if (isFinal && weak instanceof NodeRun nodes) {
      nodes.showFinal();
    }
    costs = isMeasured() ? weak.costs() : null;
    weakRunEnded = true;
    if (streams != null) {
      streams.requireEnd();
    }
    if (!settings.normalize() && settings.as() == null) {
      result = weak.view().decode();
    } else if (weak instanceof NodeRun nodes && !settings.machine().isByValue()) {
      if (detector != null) {
        // An infinite normal form may be written out in constant space, so a proof must stop it.
        driver.watch(detector, limits.maxSteps() == null);
      }
      goOn(nodes, nodes.readback(), driver, isFinal, BigInteger.ZERO);
    } else {
      goOnFrom(weak);
    }
  }

  /** Has the driver try to prove the run endless and, if {@code stops}, end it at a proof. */
  private void detectEndless(Machine running, Driver driver, boolean stops) {
    if (!settings.limits().cycleCheck() || host.ownsFreeNames()) {
      return;
    }
    Goal data = settings.as() == null ? Goal.WEAK_HEAD : Goal.of(settings.as());
    Goal whole = settings.normalize() ? Goal.NORMAL : data;
    if (running instanceof NodeMachine nodes) {
      detector =
          new EndlessDetector(nodes.literal(), nodes.readback().aside(), program.home(), whole);
    } else if (running instanceof HeapRun heap) {
      detector = new LazyEndless(heap.literal(), whole);
    }
    if (detector != null) {
      driver.watch(detector, stops);
    }
  }

  private Machine start() {
    Term term = program.term();
    machine =
        switch (settings.machine()) {
          case SPACE_KAM, BY_VALUE ->
              nodes(program, settings.weak(settings.machine(), settings.limits()));
          case BY_NEED -> {
            HeapRun run = engine.heapRun(program, settings, this);
            run.spy(watcher);
            yield run;
          }
          case KAM ->
              new Kam(
                  term,
                  program.inputSite(),
                  Engine.marks(program),
                  settings.measure() == Measure.SPLIT_SIZES,
                  settings.share() != Share.NOWHERE,
                  settings.limits().maxSpace());
          case REDUCE -> new WeakHeadReduction(term, Engine.marks(program));
        };
    return machine;
  }

  private NodeMachine nodes(Program code, Settings weak) {
    NodeMachine nodes = engine.nodeMachine(code, weak, this);
    nodes.spy(spy != null ? spy : watcher);
    return nodes;
  }

  /** Hands the result of another machine that cannot go under binders to the Space KAM. */
  private void goOnFrom(Machine weak) {
    Limits given = settings.limits();
    BigInteger stepsLeft =
        given.maxSteps() == null ? null : given.maxSteps().subtract(weak.transitions());
    var limits = new Limits(stepsLeft, given.maxSpace(), given.cycleCheck());
    var rest = new Program(weak.view().decode(), null, null, program.home());
    NodeMachine nodes = nodes(rest, settings.weak(MachineKind.SPACE_KAM, limits));
    handedOver = weak.costs();
    machine = nodes;
    var driver = new Driver(nodes, limits, host, engine.tools(), null, null);
    detectEndless(nodes, driver, stepsLeft == null);
    goOn(nodes, nodes.readback(), driver, driver.run(), weak.costs().beta());
  }

  /** Goes on from the weak head normal form to the normal form, to data, or to both in turn. */
  private <C extends ClosureView> void goOn(
      Machine nodes,
      Restartable<C> readback,
      Driver driver,
      boolean isFinal,
      BigInteger betaBefore) {
    var normalForms = new NormalFormBuilder<>(nodes, readback, driver);
    driver.aim(Goal.NORMAL);
    Term term = settings.normalize() ? normalForms.normalizeState() : nodes.view().decode();
    BigInteger beta = betaBefore.add(normalForms.beta());
    if (settings.as() != null) {
      if (isFinal && !settings.normalize()) {
        readback.suspend();
      } else {
        // The data is read from the term that was found, which becomes new code.
        for (int arguments = readback.setAside(); arguments > 0; arguments--) {
          readback.discard();
        }
        readback.setAside(readback.close(term));
      }
      value =
          new Decoder<>(nodes, readback, driver, normalForms).decode(settings.as(), "the result");
    }
    result = settings.eta() && settings.normalize() ? Eta.normalForm(term) : term;
    normalOrderBeta = settings.normalize() ? beta : null;
  }

  private Report report(Ending stop, Report.@Nullable Cycle cycle) {
    if (isMeasured() && machine != null) {
      costs = machine.costs();
    }
    Costs total = total();
    if (stop == Ending.OUT_OF_MEMORY) {
      // The machine's state, and the memos in the engine's code, are what has filled the heap.
      if (machine instanceof NodeRun nodes) {
        nodes.leave();
      }
      machine = null;
      engine.forget();
    }
    Endless endless = detector == null ? null : detector.explain(stop);
    boolean isLimited =
        settings.limits().maxSteps() != null || settings.limits().maxSpace() != null;
    Ending ending =
        stop == Ending.OUT_OF_MEMORY && endless != null && !isLimited ? Ending.ENDLESS : stop;
    BigInteger inputSize = lazyInput && streams != null ? streams.inputSize() : program.inputSize();
    Diagnostic cause =
        settings.machine() == MachineKind.BY_VALUE && !weakRunEnded
            ? Strictness.explain(program.term(), ending)
            : null;
    if (cause == null && cycle != null && machine instanceof NodeRun nodes) {
      cause = sideRuns(Tools.NONE).explain(cycle, nodes);
    }
    return new Report(
        ending,
        result,
        costs,
        total,
        cycle,
        endless,
        !weakRunEnded,
        cause,
        normalOrderBeta,
        value,
        inputSize);
  }

  private @Nullable Costs total() {
    boolean goesOn = settings.normalize() || settings.as() != null;
    if (!goesOn || machine == null || settings.measure() == Measure.NOTHING) {
      return null;
    }
    return handedOver == null ? machine.costs() : handedOver.then(machine.costs());
  }
}
