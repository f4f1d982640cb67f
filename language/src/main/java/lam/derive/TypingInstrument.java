package lam.derive;

import com.oracle.truffle.api.instrumentation.TruffleInstrument;
import lam.api.Typer;
import lam.request.TypedRun;
import lam.types.TypeSystem;

/** Types runs by watching their nodes. Until a service is asked to, it attaches nothing. */
@TruffleInstrument.Registration(
    id = Typer.INSTRUMENT,
    name = "lam typer",
    services = {Typer.class, Watcher.class})
public final class TypingInstrument extends TruffleInstrument {
  @Override
  protected void onCreate(Env env) {
    Watcher watcher = (system, limit) -> new NodeWatch(env.getInstrumenter(), system, limit);
    Typer typer =
        types ->
            new PublicRecording(
                watcher.watch(TypeSystem.valueOf(types.name()), TypedRun.USUAL_LIMIT));
    env.registerService(watcher);
    env.registerService(typer);
  }
}
