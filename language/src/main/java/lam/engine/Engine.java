package lam.engine;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import java.util.function.Consumer;
import java.util.function.Predicate;
import lam.data.StateView;
import lam.nodes.CodeTable;
import lam.nodes.Roots;
import lam.service.Host;
import lam.service.Print;
import lam.service.Program;
import lam.service.Report;
import lam.service.Settings;
import lam.speed.Jit;
import lam.syntax.Term;
import org.jspecify.annotations.Nullable;

/** Runs the programs of one context. It keeps the nodes of the last, so a second run is warm. */
public final class Engine {
  private record Last(Program program, boolean measuring, Compiled code) {}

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
    return new Evaluation(this, program, settings, host)
        .run(new Observer(1, machine -> states.accept(machine.view())));
  }

  SpaceKamMachine spaceKam(Program program, Settings settings, Evaluation evaluation) {
    boolean measuring = settings.measure() != Settings.Measure.NOTHING;
    if (last == null
        || !last.program.equals(program)
        || last.measuring != measuring
        || last.code.table().roots().isWatched()) {
      var roots = new Roots(tools.language(), tools::section, program.home());
      var table = new CodeTable(program.term(), program.inputSite(), marks(program), roots);
      var jit = new Jit(tools.language(), measuring, tools.compileThreshold());
      last = new Last(program, measuring, new Compiled(table, jit));
    }
    return new SpaceKamMachine(last.code, settings, tools, tools.scopes(evaluation));
  }

  static Predicate<Term> marks(Program program) {
    return program.io() == null ? _ -> false : term -> Print.markOf(term) != null;
  }
}
