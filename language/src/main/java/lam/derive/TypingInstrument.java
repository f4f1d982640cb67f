package lam.derive;

import com.oracle.truffle.api.instrumentation.TruffleInstrument;
import lam.api.Typer;
import lam.types.TypeSystem;

/** Types runs by watching their nodes. Until its service is asked to, it attaches nothing. */
@TruffleInstrument.Registration(id = Typer.INSTRUMENT, name = "lam typer", services = Typer.class)
public final class TypingInstrument extends TruffleInstrument {
  @Override
  protected void onCreate(Env env) {

    Typer typer =
        types ->
            new PublicRecording(
                new NodeWatch(env.getInstrumenter(), TypeSystem.valueOf(types.name())));

    env.registerService(typer);
  }
}
