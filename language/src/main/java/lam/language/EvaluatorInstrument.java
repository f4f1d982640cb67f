package lam.language;

import com.oracle.truffle.api.instrumentation.TruffleInstrument;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import lam.data.StateView;
import lam.engine.Profiler;
import lam.service.Evaluator;
import lam.service.Host;
import lam.service.Program;
import lam.service.Report;
import lam.service.Settings;
import lam.service.SpaceProfile;
import lam.syntax.Term;

/** Hands the launcher an {@link Evaluator}. It attaches nothing to any node. */
@TruffleInstrument.Registration(
    id = Evaluator.INSTRUMENT,
    name = "lam evaluator",
    services = Evaluator.class)
public final class EvaluatorInstrument extends TruffleInstrument {
  @Override
  protected void onCreate(Env env) {
    env.registerService(
        new Evaluator() {
          @Override
          public Report run(Program program, Settings settings, Host host) {
            return LamContext.current().engine().run(program, settings, host);
          }

          @Override
          public Report trace(
              Program program, Settings settings, Host host, Consumer<StateView> states) {
            return LamContext.current().engine().trace(program, settings, host, states);
          }

          @Override
          public SpaceProfile profile(Program program, Settings settings, Host host) {
            return new Profiler(LamContext.current().engine(), program, settings, host).profile();
          }

          @Override
          public List<Sample> curve(Program program, Settings settings, Host host, long every) {
            return new Profiler(LamContext.current().engine(), program, settings, host)
                .curve(every);
          }

          @Override
          public void publish(Map<String, Term> definitions) {
            definitions.forEach(LamContext.current().definitions()::define);
          }
        });
  }
}
