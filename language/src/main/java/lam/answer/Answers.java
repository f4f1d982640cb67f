package lam.answer;

import java.math.BigInteger;
import java.util.List;
import java.util.function.Consumer;
import lam.analysis.bound.BoundSearch;
import lam.claims.Claims;
import lam.cost.StateView;
import lam.derive.Recorder;
import lam.derive.Search;
import lam.request.Bound;
import lam.request.Host;
import lam.request.Judgment;
import lam.request.Program;
import lam.request.ProgramReader;
import lam.request.Report;
import lam.request.Requests;
import lam.request.Settings;
import lam.request.SpaceProfile;
import lam.request.Steps;
import lam.request.Suites;
import lam.request.TestCase;
import lam.request.TestResult;
import lam.request.Turing;
import lam.request.TypedRun;
import lam.request.Verdict;
import lam.run.Engine;
import lam.run.Tools;
import lam.run.jvm.JvmTools;
import lam.run.profile.Profiler;
import lam.term.Dialect;
import lam.term.SourceFile;
import lam.term.Term;
import lam.types.Family;
import lam.types.TypeSystem;
import org.jspecify.annotations.Nullable;

/** The answers of one polyglot context, or of none. */
public final class Answers implements Requests {
  private final Tools tools;
  private final Engine engine;

  /** Without a context. */
  public Answers() {
    this(new JvmTools());
  }

  public Answers(Tools tools) {
    this.tools = tools;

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
  public SpaceProfile profile(Program program, Settings settings, Host host) {
    return new Profiler(engine, program, settings, host).profile();
  }

  @Override
  public Bound bound(Program program, @Nullable Family family, Settings settings, Host host) {
    return BoundSearch.of(program, family, settings, tools, host);
  }

  @Override
  public List<Sample> curve(Program program, Settings settings, Host host, long every) {
    return new Profiler(engine, program, settings, host).curve(BigInteger.valueOf(every));
  }

  @Override
  public Suites suites(ProgramReader.Outside outside, boolean prelude) {
    return new SuiteReading(outside, prelude);
  }

  @Override
  public TestResult test(TestCase test, Settings settings, Host host) {
    // An engine keeps the code of its last run, which would take room from the next test.
    return Claims.check(test, new Answers(tools), settings, host);
  }

  @Override
  public Turing turing(SourceFile machine) {
    return new TuringRuns(engine, tools, machine);
  }

  @Override
  public TypedRun.@Nullable Typed derive(Program program, TypeSystem system, int limit, Host host) {
    return Recorder.type(
        program,
        system,
        limit,
        () -> {
          tools.poll();
          host.check();
        });
  }

  @Override
  public TypedRun type(Program program, TypeSystem system, Settings.Limits limits, Host host) {
    return new Typist(this, program, system, host).type(limits);
  }

  @Override
  public Judgment.Outcome search(Judgment goal, @Nullable BigInteger maxSteps, Host host) {
    return Search.derive(goal, Typist.limit(maxSteps), host::check);
  }
}
