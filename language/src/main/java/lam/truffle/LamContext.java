package lam.truffle;

import com.oracle.truffle.api.TruffleLanguage;
import com.oracle.truffle.api.debug.Debugger;
import com.oracle.truffle.api.source.SourceSection;
import java.util.Objects;
import java.util.function.Supplier;
import lam.api.Typer;
import lam.derive.Watcher;
import lam.machine.fused.Tuning;
import lam.machine.nodes.Roots;
import lam.read.Definitions;
import lam.read.Dialect;
import lam.read.Remark;
import lam.read.SourceReader;
import lam.request.Host;
import lam.request.Program;
import lam.request.Report;
import lam.request.Settings;
import lam.run.Engine;
import lam.run.Evaluation;
import lam.run.Safepoints;
import lam.run.Tools;
import lam.term.Diagnostic;
import lam.term.Span;
import lam.truffle.values.Guest;
import lam.truffle.values.StateScopes;
import org.jspecify.annotations.Nullable;

/** The state of the language in one polyglot context. */
final class LamContext implements Tools, Guest {
  private static final TruffleLanguage.ContextReference<LamContext> CURRENT =
      TruffleLanguage.ContextReference.create(LamLanguage.class);

  private final LamLanguage language;
  private final TruffleLanguage.Env env;
  private final Engine engine = new Engine(this);
  private final Sources sources;
  private final Definitions definitions = new Definitions(true);
  private @Nullable Debugger debugger;

  LamContext(LamLanguage language, TruffleLanguage.Env env) {
    this.language = language;
    this.env = env;
    sources = new Sources(env);
  }

  static LamContext current() {
    return CURRENT.get(null);
  }

  Engine engine() {
    return engine;
  }

  Sources sources() {
    return sources;
  }

  /** What the sources evaluated so far have defined. */
  Definitions definitions() {
    return definitions;
  }

  SourceReader reader(@Nullable Dialect from) {
    return new SourceReader(sources, from);
  }

  /** Logs what the reader had to say. */
  SourceReader.Loaded told(SourceReader.Loaded loaded) {
    for (Remark remark : loaded.remarks()) {
      Diagnostic said = remark.diagnostic();
      env.getLogger("").warning((said.span() == null ? "" : said.span() + ": ") + said.message());
    }
    return loaded;
  }

  @Override
  public Roots roots(Span home) {
    return new Roots(language, this::section, home);
  }

  @Override
  public Class<LamLanguage> languageClass() {
    return LamLanguage.class;
  }

  @Override
  public Report run(Program program, Settings settings) {
    return engine.run(program, settings, Host.NONE);
  }

  @Override
  public Watcher watcher() {
    return Objects.requireNonNull(
        env.lookup(env.getInstruments().get(Typer.INSTRUMENT), Watcher.class));
  }

  @Override
  public SourceSection section(Span span) {
    return sources.section(span);
  }

  /** A debugger may connect in the middle of a run, which then leaves its compiled code. */
  @Override
  public boolean wantWholeProgram() {
    if (debugger == null) {
      debugger = Debugger.find(env);
    }
    return debugger.getSessionCount() > 0 || env.getOptions().get(LamLanguage.WATCH);
  }

  @Override
  public Supplier<Object> scopes(Evaluation evaluation) {
    return new StateScopes(this, evaluation)::current;
  }

  @Override
  public void poll() {
    Safepoints.poll();
  }

  @Override
  public Tuning tuning() {
    return Tuning.of(
        env.getOptions().get(LamLanguage.COMPILE_THRESHOLD),
        env.getOptions().get(LamLanguage.EAGERNESS));
  }
}
