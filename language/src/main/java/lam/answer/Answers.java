package lam.answer;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import lam.cost.StateView;
import lam.derive.Watcher;
import lam.request.Host;
import lam.request.Judgment;
import lam.request.Program;
import lam.request.ProgramReader;
import lam.request.Report;
import lam.request.Requests;
import lam.request.Settings;
import lam.request.SpaceProfile;
import lam.request.Steps;
import lam.request.Turing;
import lam.request.TypedRun;
import lam.request.Verdict;
import lam.rewriting.Combinators;
import lam.run.Engine;
import lam.run.Profiler;
import lam.run.Tools;
import lam.term.Dialect;
import lam.term.SourceFile;
import lam.term.Term;
import lam.term.Text;
import lam.types.Certificates;
import lam.types.Checked;
import lam.types.TypeSystem;
import lam.write.TypePrinter;
import org.jspecify.annotations.Nullable;

/** The answers of one polyglot context, or of none. */
public final class Answers implements Requests {
  private final Tools tools;
  private final Engine engine;
  private final @Nullable Supplier<Watcher> watcher;

  /** Without a context. */
  public Answers() {
    this(Tools.NONE, null);
  }

  /** {@code watcher} finds the service of the context's typing instrument. */
  public Answers(Tools tools, @Nullable Supplier<Watcher> watcher) {
    this.tools = tools;
    this.watcher = watcher;
    engine = new Engine(tools);
  }

  @Override
  public ProgramReader reader(
      ProgramReader.Outside outside, boolean prelude, @Nullable Dialect from) {
    return new Reading(outside, prelude, from);
  }

  @Override
  public Report run(Program program, Settings settings, Host host) {
    return engine.run(program, settings, host);
  }

  @Override
  public Report trace(Program program, Settings settings, Host host, Consumer<StateView> states) {
    return engine.trace(program, settings, host, states);
  }

  @Override
  public Steps.End steps(Term term, Steps steps, Host host, Consumer<Steps.Step> terms) {
    return new Stepping(steps, tools, host).rewrite(term, terms);
  }

  @Override
  public Verdict compare(Term left, Term right, Settings settings, Host host) {
    return engine.compare(left, right, settings, host);
  }

  @Override
  public Term combinators(Term term) {
    return Combinators.of(term);
  }

  @Override
  public SpaceProfile profile(Program program, Settings settings, Host host) {
    return new Profiler(engine, program, settings, host).profile();
  }

  @Override
  public List<Sample> curve(Program program, Settings settings, Host host, long every) {
    return new Profiler(engine, program, settings, host).curve(every);
  }

  @Override
  public TypedRun type(Program program, TypeSystem system, Settings.Limits limits, Host host) {
    if (watcher == null) {
      throw new IllegalStateException("typing is an instrument, which needs a context");
    }
    return new Typist(engine, tools, watcher.get()).type(program, system, limits, host);
  }

  @Override
  public TypedRun.@Nullable Typed typeUnseen(Program program, TypeSystem system, int limit) {
    return Typist.typeUnseen(program, system, limit, tools);
  }

  @Override
  public Judgment.Verdict search(Judgment goal, @Nullable BigInteger maxSteps, Host host) {
    return Typist.search(goal, maxSteps, host);
  }

  @Override
  public Checked check(InputStream certificate) throws IOException {
    return Certificates.check(Text.reader(certificate), TypePrinter::brief);
  }

  @Override
  public Turing turing(SourceFile machine) {
    return new TuringRuns(engine, tools, machine);
  }
}
