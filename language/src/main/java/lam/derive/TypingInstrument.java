package lam.derive;

import com.oracle.truffle.api.instrumentation.TruffleInstrument;
import lam.api.Typer;
import lam.request.TypedRun;
import lam.run.Safepoints;
import lam.term.Term;
import lam.types.TypeSystem;
import org.jspecify.annotations.Nullable;

/** Types runs by watching their nodes. Until a service is asked to, it attaches nothing. */
@TruffleInstrument.Registration(
    id = Typer.INSTRUMENT,
    name = "lam typer",
    services = {Typer.class, Watcher.class})
public final class TypingInstrument extends TruffleInstrument {
  @Override
  protected void onCreate(Env env) {
    Watcher watcher =
        new Watcher() {
          @Override
          public Watch watch(TypeSystem system, int limit) {
            return new NodeWatch(env.getInstrumenter(), system, limit);
          }

          @Override
          public @Nullable Typing lookAhead(
              Term term, Term.@Nullable App inputSite, TypeSystem system, int limit) {
            return Typing.of(term, inputSite, system, limit, Safepoints::poll);
          }
        };
    Typer typer =
        types ->
            new PublicRecording(
                watcher.watch(TypeSystem.valueOf(types.name()), TypedRun.USUAL_LIMIT));
    env.registerService(watcher);
    env.registerService(typer);
  }
}
