package lam.request;

import java.math.BigInteger;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import lam.cost.Costs;
import lam.term.Diagnostic;
import lam.term.Remedy;
import lam.term.Term;
import lam.types.Checked;
import org.jspecify.annotations.Nullable;

/**
 * What is known of the most space that a program takes on any input of a family.
 *
 * @param space if the verdict is bounded, a size that no state of any run exceeds
 * @param witnesses for a bound, its worst run. Otherwise runs of growing space if there are any,
 *     and else the worst run so far
 * @param holders if there is no bound, the closures at the peak of the last witness, by their code
 * @param retention by need, what keeps most of those closures alive
 * @param leak if the verdict is unbounded, the stretch that repeats and grows
 * @param limit if the verdict is unknown, what stopped the search
 * @param states the number of states that the search has visited
 * @param warnings reasons why the answer may not be the one that the user wanted
 * @param proof makes the derivation of the bound in bound types, or by need its graph of states
 * @param flaw searches for an input on which the program stays within its bound only by failing. A
 *     flaw that it gives is real, but finding none does not prove that there is none. It polls the
 *     request's host, and throws a fault if that interrupts it
 */
public record Bound(
    Verdict verdict,
    @Nullable BigInteger space,
    List<Witness> witnesses,
    List<SpaceProfile.Holder> holders,
    @Nullable Retention retention,
    @Nullable Endless leak,
    @Nullable Ending limit,
    long states,
    List<Diagnostic> warnings,
    @Nullable Supplier<Checked> proof,
    Supplier<Optional<Flaw>> flaw) {
  /** A search visits at most this many states by default, which takes about half a minute. */
  public static final long USUAL_LIMIT = 50_000_000;

  /** The default limit once real runs grow in step with their inputs, and a bound is hopeless. */
  public static final long LIMIT_WHEN_GROWING = 1_000_000;

  /** The warning about a bound that holds only because no run gets as far as its input. */
  public static final Diagnostic IGNORES_INPUT =
      new Diagnostic(
              "the program never looks at its input, so this bound says nothing about its work on one",
              null,
              "a run stops at the first λ: give the program its other arguments")
          .offering(Remedy.RUN_FURTHER);

  /** What is proved. */
  public enum Verdict {
    BOUNDED,
    UNBOUNDED,
    UNKNOWN
  }

  /**
   * A real run. On this input, and stopped after this many transitions, lam reports this space.
   *
   * @param inputs one for each family
   * @param length the value of a numeral, or the number of elements of a list
   * @param spelling the input for people: a number, or a text in quotes
   * @param halted false if the run was cut short, so that the whole run may take more space
   */
  public record Witness(
      List<Term> inputs, int length, String spelling, Costs costs, boolean halted) {
    public BigInteger steps() {
      return costs.transitions();
    }

    public BigInteger space() {
      return Objects.requireNonNull(costs.space());
    }
  }

  /**
   * A real run that goes wrong.
   *
   * @param inputs one for each family
   * @param spelling the input for people: a number, or a text in quotes
   * @param diagnostic says on which input what goes wrong, with the place if that is known
   */
  public record Flaw(Kind kind, List<Term> inputs, String spelling, Diagnostic diagnostic) {
    private static String where(String spelling) {
      return spelling.isEmpty() ? "" : "on the input " + spelling + ", ";
    }

    public static Flaw malformed(List<Term> inputs, String spelling, Diagnostic error) {
      return new Flaw(
          Kind.MALFORMED, inputs, spelling, error.saying(where(spelling) + error.message()));
    }

    /** {@code cause} is the code that the run goes round in, if that is known. */
    public static Flaw stall(
        List<Term> inputs, String spelling, boolean hasOutput, @Nullable Diagnostic cause) {
      String message =
          where(spelling)
              + (hasOutput
                  ? "the run stops both reading and writing for ever"
                  : "the run never ends");
      return new Flaw(
          Kind.STALL,
          inputs,
          spelling,
          cause == null
              ? new Diagnostic(message, null, null)
              : new Diagnostic(message + ": " + cause.message(), cause.span(), null));
    }

    /** What goes wrong. */
    public enum Kind {
      /**
       * The output is no list of bits or bytes, or the result is not the data that was asked for.
       */
      MALFORMED,
      /** The run goes on for ever, and neither reads nor writes again. */
      STALL
    }
  }

  /** Tells whether a real run reaches the bound. */
  public boolean isExact() {
    return witnesses.stream().anyMatch(run -> run.space().equals(space));
  }

  /** The same search, after another analysis has proved a constant bound. */
  public Bound bounded(BigInteger most, List<Witness> worst) {
    return new Bound(
        Verdict.BOUNDED, most, worst, List.of(), null, null, null, states, warnings, null, flaw);
  }
}
