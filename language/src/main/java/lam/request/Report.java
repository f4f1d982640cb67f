package lam.request;

import java.math.BigInteger;
import java.util.Objects;
import lam.cost.Costs;
import lam.term.Diagnostic;
import lam.term.Printer;
import lam.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * What a run came to.
 *
 * @param result the final term, if there is one
 * @param costs of the weak head run, as far as it got; null if not measured, or the term is open
 * @param total of all the work, if a normal form or data was asked for and the run is measured
 * @param endless whether the weak head run itself cycles, so that only its space is finite
 * @param cause what may have kept a run by value from ending
 * @param normalOrderBeta the β steps to the normal form, if one was asked for and reached
 * @param value the result as data, if asked for
 * @param inputSize the constructors of the input, with lazy input counted as far as it was read
 */
public record Report(
    Ending ending,
    @Nullable Term result,
    @Nullable Costs costs,
    @Nullable Costs total,
    @Nullable Cycle cycle,
    boolean endless,
    @Nullable Diagnostic cause,
    @Nullable BigInteger normalOrderBeta,
    @Nullable Data value,
    BigInteger inputSize) {

  /** The most constructors that a result is written out with. */
  public static final int MAX_RESULT_SIZE = 10_000_000;

  /** The figures of all that was asked for: the total, or else those of the weak head run. */
  public @Nullable Costs allCosts() {
    return total != null ? total : costs;
  }

  /** The state after {@code state} transitions comes again every {@code period} transitions. */
  public record Cycle(BigInteger state, BigInteger period) {}

  /** A message about its end, with the cause added if one is known. */
  public Diagnostic explain(String message, @Nullable String hint) {
    return cause == null
        ? new Diagnostic(message, null, hint)
        : new Diagnostic(
            message + "; " + cause.message(),
            cause.span(),
            cause.hint() + (hint == null || endless ? "" : "; or " + hint));
  }

  /**
   * Whether the result is small enough to be written in full. A normal form has been built in full,
   * so it may be larger.
   */
  public boolean isResultWritten() {
    return result != null
        && result.cappedSize() <= (normalOrderBeta != null ? Printer.MAX_SIZE : MAX_RESULT_SIZE);
  }

  /** How it ended, in a sentence. */
  public String why() {
    return switch (ending) {
      case HALTED -> "the run halted";
      case CYCLE ->
          "%s: state %s comes again every %s transitions"
              .formatted(
                  endless ? "the run never ends" : "the result has no normal form",
                  Objects.requireNonNull(cycle).state,
                  cycle.period);
      case STEP_LIMIT -> "the step limit was reached";
      case SPACE_LIMIT -> "a state is larger than the space limit";
      case TIME_LIMIT -> "the time limit was reached";
      case INTERRUPTED -> "the run was interrupted";
      case OUT_OF_MEMORY -> "memory ran out";
    };
  }
}
