package lam.truffle;

import com.oracle.truffle.api.instrumentation.TruffleInstrument;
import java.util.Map;
import lam.answer.Answers;
import lam.term.Term;

/** Lets the launcher make its requests in a context. It attaches nothing to any node. */
@TruffleInstrument.Registration(
    id = Answers.Service.INSTRUMENT,
    name = "lam evaluator",
    services = Answers.Service.class)
public final class RequestInstrument extends TruffleInstrument {
  @Override
  protected void onCreate(Env env) {
    env.registerService(
        new Answers.Service() {
          @Override
          public Answers answers() {
            return LamContext.current().answers();
          }

          @Override
          public void publish(Map<String, Term> definitions) {
            definitions.forEach(LamContext.current().reader()::define);
          }
        });
  }
}
