package lam.request;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import lam.cost.Costs;
import lam.cost.Extent;
import lam.term.Diagnostic;
import lam.term.Fault;
import lam.term.Printer;
import lam.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * The outcome of a run.
 *
 * @param result the final term, if there is one
 * @param costs the figures of the weak head run, as far as it got; null if the run was not measured
 *     or the term is open
 * @param total the figures of all the work, if a normal form or data was asked for and the run was
 *     measured
 * @param endless the proof that the run never ends, which a run that was stopped by a limit may
 *     have too
 * @param inWeakRun whether the run was stopped before it reached the weak head normal form
 * @param cause a likely reason why the run did not end
 * @param normalOrderBeta the β steps to the normal form, if one was asked for and reached
 * @param value the result as data, if that was asked for
 * @param inputSize the constructors of the input; a lazy stream counts as far as it was read
 */
public record Report(
    Ending ending,
    @Nullable Term result,
    @Nullable Costs costs,
    @Nullable Costs total,
    @Nullable Cycle cycle,
    @Nullable Endless endless,
    boolean inWeakRun,
    @Nullable Diagnostic cause,
    @Nullable BigInteger normalOrderBeta,
    @Nullable Data value,
    BigInteger inputSize) {

  /** A weak head result with more constructors than this is not written out. */
  public static final int MAX_RESULT_SIZE = 10_000_000;

  /** The figures of all that was asked for: the total, or else those of the weak head run. */
  public @Nullable Costs allCosts() {
    return total != null ? total : costs;
  }

  /** The state after {@code state} transitions comes again every {@code period} transitions. */
  public record Cycle(BigInteger state, BigInteger period) {}

  /** Whether it is proved that the work would never end. */
  public boolean isEndless() {
    return ending == Ending.CYCLE || endless != null;
  }

  /** Which of {@link #allCosts} are finite. After a limit all are, being the figures so far. */
  public Extent extent() {
    if (!ending.isProvedEndless()) {
      return Extent.FINITE;
    } else if (endless != null && endless.growth() == null) {
      return Extent.UNDETERMINED;
    }
    return endless == null || endless.growth() == Endless.Growth.CONSTANT
        ? Extent.ENDLESS
        : Extent.UNBOUNDED;
  }

  /** Which figures of the weak head run are finite. */
  public Extent weakExtent() {
    return inWeakRun ? extent() : Extent.FINITE;
  }

  /** Why the run did not halt, with its remedies. Null if it halted. */
  public @Nullable Diagnostic whyStopped() {
    return ending == Ending.HALTED ? null : explain(ending.diagnostic(why()));
  }

  /** The final term. Throws a fault that says why there is none. */
  public Term requireResult() {
    if (result == null) {
      // Running on cannot give a result to a run that is proved endless.
      throw new Fault(
          Fault.Kind.LIMIT,
          explain(isEndless() ? new Diagnostic(why(), null, null) : ending.diagnostic(why())));
    }
    return result;
  }

  /** Adds what is known to a message about the run's end: the code that repeats, and the cause. */
  public Diagnostic explain(Diagnostic end) {
    // A higher limit would not help a run that was stopped by one but is proved endless.
    Diagnostic said =
        endless != null && ending != Ending.ENDLESS
            ? new Diagnostic(end.message() + ", and " + never(), null, null)
            : end;
    if (cause != null) {
      var offers = new ArrayList<>(cause.offers());
      offers.addAll(isEndless() ? List.of() : said.offers());
      return new Diagnostic(
          said.message() + "; " + cause.message(), cause.span(), cause.hint(), offers);
    } else if (endless == null) {
      return said;
    }
    String hint = said.hint();
    if (endless.piling() != null) {
      hint = "the closures of " + endless.piling() + " pile up" + (hint == null ? "" : "; " + hint);
    }
    return new Diagnostic(
        said.message() + ": " + endless.pointAt(""), endless.code(), hint, said.offers());
  }

  private String never() {
    return inWeakRun ? "the run never ends" : "the result has no normal form";
  }

  /**
   * Whether the result is small enough to be written in full. A normal form has been built in full,
   * so it may be larger.
   */
  public boolean isResultWritten() {
    return result != null
        && result.cappedSize() <= (normalOrderBeta != null ? Printer.MAX_SIZE : MAX_RESULT_SIZE);
  }

  /** How the run ended, as a sentence. */
  public String why() {
    return switch (ending) {
      case HALTED -> "the run halted";
      case CYCLE ->
          "%s: state %s comes again every %s transitions"
              .formatted(never(), Objects.requireNonNull(cycle).state, cycle.period);
      case ENDLESS -> never();
      case STEP_LIMIT -> "the step limit was reached";
      case SPACE_LIMIT -> "a state is larger than the space limit";
      case TIME_LIMIT -> "the time limit was reached";
      case INTERRUPTED -> "the run was interrupted";
      case OUT_OF_MEMORY -> "memory ran out";
    };
  }
}
