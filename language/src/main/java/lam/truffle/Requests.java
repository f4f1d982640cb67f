package lam.truffle;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import lam.cost.StateView;
import lam.request.Evaluator;
import lam.request.Host;
import lam.request.Program;
import lam.request.Report;
import lam.request.Settings;
import lam.request.SpaceProfile;
import lam.run.Engine;
import lam.run.Profiler;
import lam.run.Tools;
import lam.term.Term;
import org.jspecify.annotations.Nullable;

/** The evaluator. */
public final class Requests implements Evaluator {
  private final @Nullable Engine own;

  /** One that needs no context, and so starts at once. No tool can watch its runs. */
  public Requests() {
    own = new Engine(Tools.NONE);
  }

  Requests(boolean inContext) {
    own = null;
  }

  private Engine engine() {
    return own != null ? own : LamContext.current().engine();
  }

  @Override
  public Report run(Program program, Settings settings, Host host) {
    return engine().run(program, settings, host);
  }

  @Override
  public Report trace(Program program, Settings settings, Host host, Consumer<StateView> states) {
    return engine().trace(program, settings, host, states);
  }

  @Override
  public SpaceProfile profile(Program program, Settings settings, Host host) {
    return new Profiler(engine(), program, settings, host).profile();
  }

  @Override
  public List<Sample> curve(Program program, Settings settings, Host host, long every) {
    return new Profiler(engine(), program, settings, host).curve(every);
  }

  @Override
  public void publish(Map<String, Term> definitions) {
    if (own == null) {
      definitions.forEach(LamContext.current().definitions()::define);
    }
  }
}
