package lam.launcher.console;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import lam.api.Typer;
import lam.derive.Watcher;
import lam.request.Evaluator;
import lam.term.Fault;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.PolyglotException;
import org.jspecify.annotations.Nullable;

/** A console, and a polyglot context that is made when a command first needs it. */
public final class Session implements AutoCloseable {
  public static final String LANGUAGE = "lam";

  private final Console console;
  private final Supplier<Context.Builder> builder;
  private final boolean tools;
  private final List<String> graalArguments;
  private @Nullable Context context;
  private @Nullable Evaluator own;

  /** {@code tools} tells whether the arguments ask for a debugger, a sampler or coverage. */
  public Session(
      Console console,
      Supplier<Context.Builder> builder,
      boolean tools,
      List<String> graalArguments) {
    this.console = console;
    this.builder = builder;
    this.tools = tools;
    this.graalArguments = graalArguments;
  }

  public Console console() {
    return console;
  }

  public boolean hasTools() {
    return tools;
  }

  /** Tools watch one run of the Space KAM, transition by transition. */
  public void refuseTools(String other) {
    if (tools) {
      throw new Fault(
          Fault.Kind.USAGE,
          other + " does not go with a debugger, a sampler or coverage",
          "they watch each transition of one plain run of the Space KAM");
    }
  }

  /** The builder, for a command that needs a context of its own kind. */
  public Context.Builder builder() {
    // A debugger is noticed when it connects. The other tools watch from the start.
    boolean watch =
        graalArguments.stream()
            .anyMatch(it -> it.startsWith("--c") && !it.startsWith("--compiler"));
    return builder
        .get()
        .allowAllAccess(true)
        .option("engine.WarnInterpreterOnly", "false")
        .options(watch ? Map.of("lam.Watch", "true") : Map.of());
  }

  /** The context, entered. */
  public Context context() {
    if (context == null) {
      try {
        context = builder().build();
      } catch (IllegalArgumentException | PolyglotException e) {
        // An option has a value that the engine refuses, or a tool cannot open its port.
        throw new Fault(Fault.Kind.USAGE, Objects.toString(e.getMessage()).strip(), null);
      }
      context.enter();
      context.initialize(LANGUAGE);
    }
    return context;
  }

  public Evaluator evaluator() {
    if (context == null && graalArguments.isEmpty()) {
      own =
          own != null
              ? own
              : java.util.ServiceLoader.load(Evaluator.class).findFirst().orElseThrow();
      return own;
    }
    return service(Evaluator.INSTRUMENT, Evaluator.class);
  }

  public Watcher watcher() {
    return service(Typer.INSTRUMENT, Watcher.class);
  }

  private <T> T service(String instrument, Class<T> type) {
    return Objects.requireNonNull(context().getEngine().getInstruments().get(instrument))
        .lookup(type);
  }

  /** Tools print their reports when the context closes. Without them, closing only takes time. */
  @Override
  public void close() {
    if (context != null && !graalArguments.isEmpty()) {
      context.leave();
      context.close();
    }
  }
}
