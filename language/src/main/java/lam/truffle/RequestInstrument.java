package lam.truffle;

import com.oracle.truffle.api.instrumentation.TruffleInstrument;
import java.util.Map;
import lam.cost.MachineKind;
import lam.request.Requests;
import lam.term.Term;

/** Lets the launcher make its requests in a context. It attaches nothing to any node. */
@TruffleInstrument.Registration(
    id = Requests.Service.INSTRUMENT,
    name = "lam evaluator",
    services = Requests.Service.class)
public final class RequestInstrument extends TruffleInstrument {
  @Override
  protected void onCreate(Env env) {
    env.registerService(
        new Requests.Service() {
          @Override
          public Requests requests() {
            return LamContext.current().requests();
          }

          @Override
          public void publish(Map<String, Term> definitions) {
            definitions.forEach(
                LamContext.current().reader().glossary(MachineKind.SPACE_KAM)::define);
          }
        });
  }
}
