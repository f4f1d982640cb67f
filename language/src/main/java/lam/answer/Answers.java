package lam.answer;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import lam.analysis.bound.BoundAnalysis;
import lam.claims.Claims;
import lam.cost.StateView;
import lam.derive.Recorder;
import lam.derive.Search;
import lam.request.Bound;
import lam.request.BoundReport;
import lam.request.CostGrowth;
import lam.request.Host;
import lam.request.Judgment;
import lam.request.Program;
import lam.request.Report;
import lam.request.Requests;
import lam.request.Settings;
import lam.request.SpaceProfile;
import lam.request.Steps;
import lam.request.TestCase;
import lam.request.TestResult;
import lam.request.Turing;
import lam.request.TypedRun;
import lam.request.Verdict;
import lam.run.Engine;
import lam.run.Tools;
import lam.run.jvm.JvmTools;
import lam.run.profile.Profiler;
import lam.term.SourceFile;
import lam.term.Term;
import lam.types.InputFamilies;
import lam.types.TypeSystem;
import org.jspecify.annotations.Nullable;

/** Answers the requests of every front end. Each polyglot context has an instance of its own. */
public final class Answers implements Requests {

  /** How the launcher reaches the instance of the polyglot context that it has entered. */
  public interface Service {
    /** The id of the instrument that offers this service. */
    String INSTRUMENT = "lam-evaluator";

    Answers answers();

    /** Makes definitions known to debuggers, whose consoles may then use them. */
    void publish(Map<String, Term> definitions);
  }

  private final Tools tools;
  private final Engine engine;

  /** Needs no polyglot context, and so starts at once. No debugger or sampler sees its runs. */
  public Answers() {
    this(new JvmTools());
  }

  public Answers(Tools tools) {
    this.tools = tools;

    engine = new Engine(tools);
  }

  @Override
  public Report run(Program program, Settings settings, Host host) {
    return engine.run(program, settings, host);
  }

  @Override
  public Report trace(Program program, Settings settings, Host host, Consumer<StateView> states) {
    return engine.trace(program, settings, host, states);
  }

  /** Rewrites a term, which may be open, and shows each term on the way. */
  public Steps.End steps(Term term, Steps steps, Host host, Consumer<Steps.Step> terms) {
    return new Stepping(steps, tools, host).rewrite(term, terms);
  }

  @Override
  public Verdict compare(Term left, Term right, Settings settings, Host host) {
    return engine.compare(left, right, settings, host);
  }

  /** Runs a program twice: once for its costs and its work, and then up to its largest state. */
  public SpaceProfile profile(Program program, Settings settings, Host host) {
    return new Profiler(engine, program, settings, host).profile();
  }

  @Override
  public Bound constantSpace(Program program, InputFamilies inputs, Settings settings, Host host) {
    return BoundAnalysis.constant(program, inputs, settings, tools, host);
  }

  @Override
  public CostGrowth growth(
      Program program, InputFamilies inputs, Settings settings, boolean seeksLogs, Host host) {
    return BoundAnalysis.growth(program, inputs, settings, seeksLogs, tools, host);
  }

  /** Does both {@link #growth} and {@link #constantSpace}, and takes the best of the two. */
  public BoundReport bound(Program program, InputFamilies inputs, Settings settings, Host host) {
    return BoundAnalysis.of(program, inputs, settings, tools, host);
  }

  @Override
  public List<Sample> curve(Program program, Settings settings, Host host, long every) {
    return new Profiler(engine, program, settings, host).curve(BigInteger.valueOf(every));
  }

  /**
   * Checks a test. Only η, sharing and the step limit have an effect. It throws no fault: whatever
   * goes wrong is in the result.
   */
  public TestResult test(TestCase test, Settings settings, Host host) {
    // An engine keeps the code of its last run, which would take room from the next test.
    return Claims.check(test, new Answers(tools), settings, host);
  }

  /** Reads a Turing machine, and compiles it to a term. */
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

  /**
   * Like {@link #derive}, after a plain run that gives the output or shows that there is no type.
   */
  public TypedRun type(Program program, TypeSystem system, Settings.Limits limits, Host host) {
    return new Typist(this, program, system, host).type(limits);
  }

  /** Searches for a derivation of a judgment, within the default limit if none is given. */
  public Judgment.Outcome search(Judgment goal, @Nullable BigInteger maxSteps, Host host) {
    return Search.derive(goal, Typist.limit(maxSteps), host::check);
  }
}
