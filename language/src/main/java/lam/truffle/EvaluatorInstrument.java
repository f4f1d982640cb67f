package lam.truffle;

import com.oracle.truffle.api.instrumentation.TruffleInstrument;
import lam.request.Evaluator;

/** Hands the launcher an {@link Evaluator}. It attaches nothing to any node. */
@TruffleInstrument.Registration(
    id = Evaluator.INSTRUMENT,
    name = "lam evaluator",
    services = Evaluator.class)
public final class EvaluatorInstrument extends TruffleInstrument {
  @Override
  protected void onCreate(Env env) {
    env.registerService(new Requests(true));
  }
}
