package lam.language;

import com.oracle.truffle.api.TruffleLanguage;
import com.oracle.truffle.api.source.SourceSection;
import lam.engine.Engine;
import lam.engine.Evaluation;
import lam.engine.Tools;
import lam.syntax.Span;

/** The state of the language in one polyglot context. */
final class LamContext implements Tools {
  private static final TruffleLanguage.ContextReference<LamContext> CURRENT =
      TruffleLanguage.ContextReference.create(LamLanguage.class);

  private final LamLanguage language;
  private final TruffleLanguage.Env env;
  private final Engine engine = new Engine(this);
  private final Sources sources;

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

  @Override
  public TruffleLanguage<?> language() {
    return language;
  }

  @Override
  public SourceSection section(Span span) {
    return sources.section(span);
  }

  @Override
  public boolean wantWholeProgram() {
    return env.getOptions().get(LamLanguage.WATCH);
  }

  @Override
  public Object scope(Evaluation evaluation) {
    return evaluation;
  }

  @Override
  public long compileThreshold() {
    return env.getOptions().get(LamLanguage.COMPILE_THRESHOLD);
  }
}
