package lam.run;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import java.math.BigInteger;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import lam.cost.MachineKind;
import lam.cost.Measure;
import lam.cost.Share;
import lam.cost.StateView;
import lam.machine.fused.Ledger;
import lam.machine.fused.Plans;
import lam.machine.heap.trace.TraceCompiler;
import lam.machine.nodes.CodeTable;
import lam.request.Ending;
import lam.request.Host;
import lam.request.Program;
import lam.request.Report;
import lam.request.Settings;
import lam.request.Verdict;
import lam.run.drive.MalformedOutput;
import lam.run.drive.NodeMachine;
import lam.run.drive.Observer;
import lam.run.drive.Print;
import lam.run.drive.Stopped;
import lam.run.lazy.HeapRun;
import lam.run.lazy.ListedInput;
import lam.run.normal.Comparison;
import lam.run.normal.WrongShape;
import lam.term.Fault;
import lam.term.Term;
import lam.term.Terms;
import org.jspecify.annotations.Nullable;

/**
 * Runs programs. It keeps the nodes and plans of the last one, so that a second run of it is warm.
 */
public final class Engine {
  /** The nodes and plans of a program. {@code counts} is true if the plans count for a profile. */
  private record Last(Program program, Share share, CodeTable table, Plans plans, boolean counts) {}

  private final Tools tools;
  private @Nullable Last last;

  public Engine(Tools tools) {
    this.tools = tools;
  }

  @TruffleBoundary
  public Report run(Program program, Settings settings, Host host) {
    return new Evaluation(this, program, settings, host).run(null);
  }

  /**
   * Runs a program like {@link #run}, but gives null where that would throw a fault for malformed
   * output or data. It saves the side runs that explain such a fault.
   */
  public @Nullable Report runIfWellFormed(Program program, Settings settings, Host host) {
    try {
      return new Evaluation(this, program, settings, host).runUnexplained(null);
    } catch (WrongShape | MalformedOutput | Fault _) {
      return null;
    }
  }

  /** Runs a program without sharing, and shows each of its states. */
  public Report trace(Program program, Settings settings, Host host, Consumer<StateView> states) {
    return new Evaluation(this, program, settings.sharing(Share.NOWHERE), host)
        .run(new Observer(BigInteger.ONE, machine -> states.accept(machine.view())));
  }

  /**
   * Decides whether two terms, which may be open, are β-equal or, if the settings say so, βη-equal.
   */
  @TruffleBoundary
  public Verdict compare(Term left, Term right, Settings settings, Host host) {
    if (Terms.equal(left, right)) {
      return new Verdict.Equal();
    }
    var table =
        new CodeTable(CodeTable.Text.of(left, null), MachineKind.SPACE_KAM, Measure.NOTHING, null);
    var plans = new Plans(Measure.NOTHING, settings.share(), tools.tuning(), tools.tiers(), null);
    var limits =
        new Settings.Limits(settings.limits().maxSteps(), null, settings.limits().cycleCheck());
    try {
      return new Comparison(
              new NodeMachine(table, plans, Settings.DEFAULT, Object::new),
              limits,
              settings.eta(),
              host,
              tools)
          .compare(left, right);
    } catch (Stopped stopped) {
      return new Verdict.Undecided(stopped.ending);
    } catch (OutOfMemoryError _) {
      return new Verdict.Undecided(Ending.OUT_OF_MEMORY);
    }
  }

  /** By need the nodes have no memos or plans, so each run gets new ones. */
  HeapRun heapRun(Program given, Settings settings, Evaluation evaluation) {
    ListedInput listed = ListedInput.of(given);
    Program program = listed == null ? given : listed.program();
    var text = new CodeTable.Text(program.term(), List.of(), program.inputSite(), marks(program));
    var table =
        new CodeTable(text, settings.machine(), settings.measure(), tools.audience(program.home()));
    var run =
        new HeapRun(
            table, settings, listed == null ? null : listed.elements(), tools.scopes(evaluation));
    TraceCompiler compiler = tools.traceCompiler();
    if (compiler != null) {
      run.compileWith(compiler, tools.tuning());
    }
    return run;
  }

  /** Drops the nodes of the last program, with the memos that they hold. */
  void forget() {
    last = null;
  }

  Tools tools() {
    return tools;
  }

  NodeMachine nodeMachine(Program program, Settings settings, Evaluation evaluation) {
    Last known = last;
    if (known == null
        || !known.program.equals(program)
        || known.share != settings.share()
        || known.table.measure() != settings.measure()
        || known.table.machine() != settings.machine()
        || known.table.isWatched()) {
      known = prepare(program, settings, null);
    }
    // Plans that count for a profile are slow, so they serve one run only.
    last = known.counts ? null : known;
    return new NodeMachine(known.table, known.plans, settings, tools.scopes(evaluation));
  }

  /**
   * Makes the next run of this program count its transitions by node, in the ledger that this
   * gives.
   */
  public Ledger countNext(Program program, Settings settings) {
    var ledger = new Ledger();
    prepare(program, settings, ledger);
    return ledger;
  }

  private Last prepare(Program program, Settings settings, @Nullable Ledger ledger) {
    var text = new CodeTable.Text(program.term(), List.of(), program.inputSite(), marks(program));
    var table =
        new CodeTable(text, settings.machine(), settings.measure(), tools.audience(program.home()));
    Share share =
        settings.machine().has(MachineKind.Ability.SHARING) ? settings.share() : Share.NOWHERE;
    var plans = new Plans(settings.measure(), share, tools.tuning(), tools.tiers(), ledger);
    last = new Last(program, settings.share(), table, plans, ledger != null);
    return last;
  }

  /** Tells which abstractions of a program write output. */
  static Predicate<Term> marks(Program program) {
    return program.io() == null ? _ -> false : term -> Print.markOf(term) != null;
  }
}
