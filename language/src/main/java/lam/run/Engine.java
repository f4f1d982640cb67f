package lam.run;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import lam.cost.Share;
import lam.cost.StateView;
import lam.machine.fused.Plans;
import lam.machine.nodes.CodeTable;
import lam.machine.nodes.Order;
import lam.machine.nodes.Roots;
import lam.request.Host;
import lam.request.MachineKind;
import lam.request.Program;
import lam.request.Report;
import lam.request.Settings;
import lam.term.Term;
import org.jspecify.annotations.Nullable;

/** Runs the programs of one context. It keeps the nodes of the last, so a second run is warm. */
public final class Engine {
  private record Last(Program program, Share share, CodeTable table, Plans plans) {}

  private final Tools tools;
  private @Nullable Last last;

  public Engine(Tools tools) {
    this.tools = tools;
  }

  @TruffleBoundary
  public Report run(Program program, Settings settings, Host host) {
    return new Evaluation(this, program, settings, host).run(null);
  }

  public Report trace(Program program, Settings settings, Host host, Consumer<StateView> states) {
    return new Evaluation(this, program, settings.sharing(Share.NOWHERE), host)
        .run(new Observer(1, machine -> states.accept(machine.view())));
  }

  Tools tools() {
    return tools;
  }

  SpaceKamMachine spaceKam(Program program, Settings settings, Evaluation evaluation) {
    Last known = last;
    if (known == null
        || !known.program.equals(program)
        || known.share != settings.share()
        || known.table.measure() != settings.measure()
        || known.table.order() != order(settings)
        || known.table.isWatched()) {
      known = prepare(program, settings, false);
    }
    return new SpaceKamMachine(known.table, known.plans, settings, tools, tools.scopes(evaluation));
  }

  /** The next run of the program with these settings counts in the plans that this gives. */
  Plans countNext(Program program, Settings settings) {
    return prepare(program, settings, true).plans;
  }

  private Last prepare(Program program, Settings settings, boolean counting) {
    Roots roots = tools.roots(program.home());
    var text = new CodeTable.Text(program.term(), List.of(), program.inputSite(), marks(program));
    var table = new CodeTable(text, order(settings), settings.measure(), roots);
    // By value, each argument is evaluated once anyway.
    Share share = table.order() == Order.BY_VALUE ? Share.NOWHERE : settings.share();
    var plans =
        new Plans(
            settings.measure(),
            share,
            tools.tuning(),
            counting,
            roots != null ? Runnable::run : Engine::inBackground);
    last = new Last(program, settings.share(), table, plans);
    return last;
  }

  private static Order order(Settings settings) {
    return settings.machine() == MachineKind.BY_VALUE ? Order.BY_VALUE : Order.BY_NAME;
  }

  /**
   * Without a context, Truffle's runtime has yet to start, and the run should not wait for that.
   */
  private static void inBackground(Runnable job) {
    Thread.ofPlatform().daemon().start(job);
  }

  static Predicate<Term> marks(Program program) {
    return program.io() == null ? _ -> false : term -> Print.markOf(term) != null;
  }
}
