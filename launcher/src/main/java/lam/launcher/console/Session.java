package lam.launcher.console;

import java.lang.ref.SoftReference;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import lam.answer.Answers;
import lam.cost.Share;
import lam.request.Glossary;
import lam.request.Host;
import lam.request.Program;
import lam.request.Report;
import lam.request.Request;
import lam.request.Settings;
import lam.request.TypedRun;
import lam.term.Fault;
import lam.term.Term;
import lam.types.TypeSystem;
import lam.view.names.Vocabulary;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.PolyglotException;
import org.jspecify.annotations.Nullable;

/** Where a command makes its requests. The polyglot context is made only if one needs it. */
public final class Session implements AutoCloseable {
  public static final String LANGUAGE = "lam";

  private final Console console;
  private final Supplier<Context.Builder> builder;
  private final boolean tools;
  private final List<String> graalArguments;
  private @Nullable Context context;
  private @Nullable Answers withoutContext;

  /** The last vocabulary. It is held softly, since its terms may be large. */
  private SoftReference<@Nullable Learnt> learnt = new SoftReference<>(null);

  private record Learnt(Glossary glossary, Vocabulary vocabulary) {}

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

  /** A session for another thread. It has no polyglot context. */
  Session on(Console other) {
    return new Session(other, builder, false, List.of());
  }

  public Console console() {
    return console;
  }

  /** Whether runs go through a polyglot context, which has one thread and may have tools. */
  public boolean hasContext() {
    return !graalArguments.isEmpty();
  }

  /** The vocabulary of a glossary, which is learnt only once for many lines that share it. */
  public Vocabulary vocabulary(Glossary glossary) {
    Learnt last = learnt.get();
    if (last == null || last.glossary != glossary) {
      last = new Learnt(glossary, Vocabulary.of(glossary));
      learnt = new SoftReference<>(last);
    }
    return last.vocabulary;
  }

  /** Lets go of the code and the memos of the last run, which would take room from the next. */
  void forgetRuns() {
    withoutContext = null;
  }

  /**
   * Throws if a tool is attached, since tools can only watch a single plain run of the Space KAM.
   */
  public void refuseTools(String other) {
    if (tools) {
      throw new Fault(
          Fault.Kind.USAGE,
          other + " does not go with a debugger, a sampler or coverage",
          "they watch each transition of one plain run of the Space KAM");
    }
  }

  /** Refuses the settings of a run that tools could not watch, if a tool is attached. */
  public Settings watchable(Settings settings) {
    if (settings.share() == Share.EVERYWHERE) {
      refuseTools(Flags.WORDING.name(Request.Option.SHARE));
    } else if (!settings.machine().hasNodes()) {
      refuseTools(Flags.WORDING.name(settings.machine()));
    }
    return settings;
  }

  /** The builder, for a command that needs a context of its own kind. */
  public Context.Builder builder() {
    // The sampler, the tracer and coverage must watch from the start. A debugger is noticed when it
    // connects.
    boolean watch =
        graalArguments.stream()
            .anyMatch(it -> it.startsWith("--c") && !it.startsWith("--compiler"));
    // An lcov report refers to files, so the prelude and terms from options are written to a
    // folder.
    boolean lcov = graalArguments.stream().anyMatch(it -> it.matches("(?i)--coverage.Output=lcov"));
    String cache =
        System.getProperty(
            "polyglot.engine.userResourceCache", System.getProperty("java.io.tmpdir"));
    return builder
        .get()
        .options(lcov ? Map.of("lam.SourceFolder", Path.of(cache, "sources").toString()) : Map.of())
        .allowAllAccess(true)
        .allowExperimentalOptions(true)
        .option("engine.WarnInterpreterOnly", "false")
        .options(watch ? Map.of("lam.Watch", "true") : Map.of());
  }

  /** The polyglot context, which is created and entered on first use. */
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

  /** Requests that need no polyglot context, because tools have nothing to see in them. */
  public Answers withoutContext() {
    if (withoutContext == null) {
      withoutContext = new Answers();
    }
    return withoutContext;
  }

  /** Requests for runs. They go through a context only if one of GraalVM's options was given. */
  public Answers requests() {
    return hasContext() ? service().answers() : withoutContext();
  }

  private Answers.Service service() {
    var instrument = context().getEngine().getInstruments().get(Answers.Service.INSTRUMENT);
    return Objects.requireNonNull(instrument).lookup(Answers.Service.class);
  }

  /** Makes definitions known to a debugger's console. */
  public void publish(Map<String, Term> definitions) {
    if (hasContext()) {
      service().publish(definitions);
    }
  }

  /** Makes a request with the console as its host: for input, output, progress and Ctrl-C. */
  public <T> T ask(BiFunction<Answers, ConsoleHost, T> request) {
    return ask(requests(), request);
  }

  public <T> T ask(Answers requests, BiFunction<Answers, ConsoleHost, T> request) {
    return ConsoleHost.serve(console, host -> request.apply(requests, host));
  }

  public Report run(Program program, Settings settings) {
    return ask((requests, host) -> requests.run(program, settings, host));
  }

  /** With {@code writes}, the program's output goes to standard output. */
  public TypedRun type(Program program, TypeSystem system, Settings.Limits limits, boolean writes) {
    return ask(
        (requests, host) ->
            requests.type(program, system, limits, writes ? host : new Host.Polling(host)));
  }

  /** Makes {@link #close} skip the tools' reports, whose file may be one that must be kept. */
  public void abandon() {
    if (context != null) {
      context.leave();
      context = null;
    }
  }

  /** Tools print their reports when the context closes. */
  @Override
  public void close() {
    if (context != null) {
      context.leave();
      context.close();
    }
  }
}
