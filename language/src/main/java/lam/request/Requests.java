package lam.request;

import java.math.BigInteger;
import java.util.List;
import java.util.function.Consumer;
import lam.cost.StateView;
import lam.term.Term;
import lam.types.InputFamilies;
import lam.types.TypeSystem;
import org.jspecify.annotations.Nullable;

/**
 * The requests that the language makes of itself: a test runs its terms, and the report's page runs
 * its program again for each plot. {@code lam.answer.Answers} answers these, and the other requests
 * of the front ends. Bad input throws a {@link lam.term.Fault}.
 */
public interface Requests {

  /** Runs a program. A second run of an equal program reuses the nodes and the compiled code. */
  Report run(Program program, Settings settings, Host host);

  /** Runs one transition at a time, and shows each state, the first and the last included. */
  Report trace(Program program, Settings settings, Host host, Consumer<StateView> states);

  /** Compares two terms, which may be open. Only η, sharing and the step limit have an effect. */
  Verdict compare(Term left, Term right, Settings settings, Host host);

  /**
   * Searches for a constant bound on the space of a closed program with at most one input. The
   * search gives up after {@code maxSteps} states, or at a real run that takes more than {@code
   * maxSpace}.
   */
  Bound constantSpace(Program program, InputFamilies inputs, Settings settings, Host host);

  /**
   * Proves formulas that bound the costs of a closed program, and finds real worst cases.
   *
   * @param seeksLogs whether a logarithmic bound is to replace a linear one with smaller constants
   */
  CostGrowth growth(
      Program program, InputFamilies inputs, Settings settings, boolean seeksLogs, Host host);

  /** The sizes of a run's states, with one sample for each stretch of {@code every} transitions. */
  List<Sample> curve(Program program, Settings settings, Host host, long every);

  /**
   * The derivation of a closed program's run, or null if the run has more than {@code limit}
   * transitions. The program runs once, without output, and hidden from debuggers.
   */
  TypedRun.@Nullable Typed derive(Program program, TypeSystem system, int limit, Host host);

  /** The largest size in the stretch of a run that ends with this state. */
  record Sample(BigInteger state, BigInteger size) {}
}
