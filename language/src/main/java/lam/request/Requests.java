package lam.request;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import lam.cost.StateView;
import lam.term.Dialect;
import lam.term.SourceFile;
import lam.term.Term;
import lam.types.Family;
import lam.types.TypeSystem;
import org.jspecify.annotations.Nullable;

/**
 * All that the launcher, the REPL and polyglot values ask of the language. Bad input throws a
 * {@link lam.term.Fault}.
 *
 * <p>The one that {@link java.util.ServiceLoader} finds has no polyglot context, and so starts at
 * once. No tool can watch its runs. For that, ask a {@link Service}.
 */
public interface Requests {
  /** The service of the instrument {@link #INSTRUMENT}. The caller must have entered a context. */
  interface Service {
    String INSTRUMENT = "lam-evaluator";

    Requests requests();

    /** Makes definitions known to debuggers, whose consoles may then use them. */
    void publish(Map<String, Term> definitions);
  }

  /** A reader with no definitions yet. Without {@code from}, each text decides its notation. */
  ProgramReader reader(ProgramReader.Outside outside, boolean prelude, @Nullable Dialect from);

  /** Running the same {@code program} object again reuses its nodes and compiled code. */
  Report run(Program program, Settings settings, Host host);

  /** Runs one transition at a time, and shows each state, the first and the last included. */
  Report trace(Program program, Settings settings, Host host, Consumer<StateView> states);

  /** Rewrites a term, which may have free names, and shows each term on the way. */
  Steps.End steps(Term term, Steps steps, Host host, Consumer<Steps.Step> terms);

  /** Compares terms that may have free names. Of the settings, η, sharing and the steps count. */
  Verdict compare(Term left, Term right, Settings settings, Host host);

  /** Runs twice: for the costs and the work, and then up to the peak. */
  SpaceProfile profile(Program program, Settings settings, Host host);

  /**
   * The most space of a closed program on any input of a family, or in its one run. The search
   * stops after {@code maxSteps} states, or at a real run that is larger than {@code maxSpace}.
   */
  Bound bound(Program program, @Nullable Family family, Settings settings, Host host);

  /** The sizes over a run, with one point for each stretch of {@code every} transitions. */
  List<Sample> curve(Program program, Settings settings, Host host, long every);

  /**
   * The derivation of a closed program's run, or null if that has more than {@code limit}
   * transitions. It runs the program once, unseen by tools, and without output.
   */
  TypedRun.@Nullable Typed derive(Program program, TypeSystem system, int limit, Host host);

  /** The same after a plain run, which gives the output, or tells at once why there is no type. */
  TypedRun type(Program program, TypeSystem system, Settings.Limits limits, Host host);

  /** Looks for a derivation, for the usual number of steps unless one is given. */
  Judgment.Outcome search(Judgment goal, @Nullable BigInteger maxSteps, Host host);

  /** A reader of tests. */
  Suites suites(ProgramReader.Outside outside, boolean prelude);

  /**
   * Checks a test. Of the settings, η, sharing and the steps count; without a limit on those it has
   * {@link Suite#USUAL_LIMIT}. It throws no fault: what goes wrong is in the result.
   */
  TestResult test(TestCase test, Settings settings, Host host);

  /** Reads a Turing machine, and compiles it. */
  Turing turing(SourceFile machine);

  /** The largest size in the stretch that ends with this state. */
  record Sample(BigInteger state, BigInteger size) {}
}
