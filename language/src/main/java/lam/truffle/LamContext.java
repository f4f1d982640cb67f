package lam.truffle;

import com.oracle.truffle.api.TruffleLanguage;
import com.oracle.truffle.api.debug.Debugger;
import com.oracle.truffle.api.source.SourceSection;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import lam.answer.Answers;
import lam.answer.ProgramReader;
import lam.machine.fused.Tuning;
import lam.machine.nodes.Audience;
import lam.machine.watched.Roots;
import lam.machine.watched.Safepoints;
import lam.machine.watched.Toll;
import lam.run.Evaluation;
import lam.run.jvm.JvmTools;
import lam.term.Span;
import lam.term.Term;
import lam.truffle.values.Guest;
import lam.truffle.values.StateScopes;
import org.graalvm.options.OptionValues;
import org.jspecify.annotations.Nullable;

/** The state of the language in one polyglot context. */
final class LamContext extends JvmTools implements Guest {
  private static final TruffleLanguage.ContextReference<LamContext> CURRENT =
      TruffleLanguage.ContextReference.create(LamLanguage.class);

  private final LamLanguage language;
  private final TruffleLanguage.Env env;
  private final Answers answers = new Answers(this);
  private final Sources sources;
  private final ProgramReader reader;
  private final Map<Term, Object> encoded = new WeakHashMap<>();
  private @Nullable Debugger debugger;
  private @Nullable Toll toll;

  LamContext(LamLanguage language, TruffleLanguage.Env env) {
    this.language = language;
    this.env = env;
    sources = new Sources(env);
    reader = new ProgramReader(sources, true, null);
  }

  static LamContext current() {
    return CURRENT.get(null);
  }

  Sources sources() {
    return sources;
  }

  /** The reader has the definitions of all sources that this context has evaluated. */
  @Override
  public ProgramReader reader() {
    return reader;
  }

  @Override
  public Map<Term, Object> encoded() {
    return encoded;
  }

  @Override
  public Audience audience(Span home) {
    return new Roots(
        language, this::section, home, () -> reader.own().values(), this::wantWholeProgram);
  }

  @Override
  public Class<LamLanguage> languageClass() {
    return LamLanguage.class;
  }

  @Override
  public Answers answers() {
    return answers;
  }

  @Override
  public SourceSection section(Span span) {
    return sources.section(span);
  }

  /** This is asked again during a run, since a debugger may connect at any time. */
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
  public void charge(long work) {
    if (toll == null) {
      toll = new Toll(language);
    }
    toll.charge(work);
  }

  @Override
  protected Executor truffle() {
    return Runnable::run;
  }

  @Override
  public Tuning tuning() {
    OptionValues options = env.getOptions();
    String threshold = "compileAfter=" + options.get(LamLanguage.COMPILE_THRESHOLD) + ",";
    return tuning(
        (options.hasBeenSet(LamLanguage.COMPILE_THRESHOLD) ? threshold : "")
            + options.get(LamLanguage.TUNE),
        options.get(LamLanguage.EAGERNESS));
  }
}
