package lam.request;

import java.math.BigInteger;
import lam.cost.Costs;
import lam.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * What a run came to.
 *
 * @param result the final term, if there is one
 * @param costs of the weak head run, as far as it got; null if not measured, or the term is open
 * @param endless whether the weak head run itself cycles, so that only its space is finite
 * @param normalOrderBeta the β steps to the normal form, if one was asked for and reached
 * @param value the result as data, if asked for
 * @param inputSize the constructors of the input, with lazy input counted as far as it was read
 */
public record Report(
    Ending ending,
    @Nullable Term result,
    @Nullable Costs costs,
    @Nullable Cycle cycle,
    boolean endless,
    @Nullable BigInteger normalOrderBeta,
    @Nullable Data value,
    BigInteger inputSize) {

  /** The most constructors that a result is written out with. */
  public static final int MAX_RESULT_SIZE = 10_000_000;

  /** The state after {@code state} transitions comes again every {@code period} transitions. */
  public record Cycle(BigInteger state, BigInteger period) {
    /** {@code endless} is the report's. */
    public String describe(boolean endless) {
      return "%s: state %s comes again every %s transitions"
          .formatted(
              endless ? "the run never ends" : "the result has no normal form", state, period);
    }
  }
}
