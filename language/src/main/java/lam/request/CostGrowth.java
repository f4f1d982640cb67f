package lam.request;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import lam.cost.Costs;
import lam.cost.MachineKind;
import lam.term.Span;
import lam.term.Term;
import lam.types.GraphProof;
import lam.types.graph.Formula;
import lam.types.graph.Potentials.AtMost;
import lam.types.graph.Rational;
import org.jspecify.annotations.Nullable;

/**
 * How a program's costs grow with its inputs: the bounds that are proved, and real runs beside
 * them.
 *
 * @param proof the certificate of the bounds, if there are any and their machine and goal have
 *     rules
 * @param obstacle why a bound is missing, if one is
 * @param worstCases by ascending size
 * @param runs all the real runs that were made, by ascending size
 * @param larger makes further runs, on inputs of a given size that are like the worst ones
 * @param slopes for the costs that grow linearly in real runs: where that growth comes from
 * @param flaw the first of the real runs that went wrong, if one did
 * @param stopped what ended the work early, if the host or a full heap did
 */
public record CostGrowth(
    AtMost atMost,
    @Nullable GraphProof proof,
    @Nullable Obstacle obstacle,
    List<WorstCase> worstCases,
    List<Run> runs,
    IntFunction<List<Run>> larger,
    List<Slope> slopes,
    Bound.@Nullable Flaw flaw,
    @Nullable Ending stopped) {

  private static final int LONGEST_SPELLING = 40;

  public static final CostGrowth UNKNOWN =
      new CostGrowth(
          AtMost.NOTHING, null, null, List.of(), List.of(), _ -> List.of(), List.of(), null, null);

  /** Why no bounds under these settings have a certificate, or null if they can have one. */
  public static @Nullable String whyNoCertificate(Settings settings) {
    if (settings.machine().isByValue()) {
      return "certificates of bounds are for call by name";
    } else if (settings.machine().isByNeed()) {
      return settings.normalize() || settings.as() != null
          ? "by need, certificates cover only the weak head run"
          : "by need there is none for a given stream, a very large graph, or a bound that relies on malformed output";
    }
    return settings.as() == null ? null : "certificates of bounds do not cover the reading of data";
  }

  /** The costs that have bounds. */
  public enum Cost {
    SPACE,
    TRANSITIONS,
    TIME;

    /** The costs that a machine has. */
    public static List<Cost> of(MachineKind machine) {
      return machine.has(MachineKind.Ability.TIME)
          ? List.of(values())
          : List.of(SPACE, TRANSITIONS);
    }

    public @Nullable Formula of(AtMost bounds) {
      return switch (this) {
        case SPACE -> bounds.space();
        case TRANSITIONS -> bounds.transitions();
        case TIME -> bounds.time();
      };
    }

    public BigInteger of(Costs costs) {
      BigInteger figure =
          switch (this) {
            case SPACE -> costs.space();
            case TRANSITIONS -> costs.transitions();
            case TIME -> costs.time();
          };
      return figure == null ? BigInteger.ZERO : figure;
    }
  }

  /**
   * The code at which the proof got stuck.
   *
   * @param place as near to the user's own text as that code comes
   */
  public record Obstacle(Kind kind, @Nullable Span place) {
    /** What could not be done. */
    public enum Kind {
      /** No potential falls in each round of a loop. */
      LOOP,
      /** The loops are bounded, but no potential bounds the number of some closures. */
      CLOSURES,
      /** The graph, or a linear program on it, outgrew the limit on the prover's work. */
      SIZE
    }
  }

  /**
   * A real run.
   *
   * @param spelling the inputs for people: numbers, or texts in quotes
   * @param halted false if the run was cut short, so that its costs are only those so far
   */
  public record Run(
      List<Term> inputs, List<Integer> sizes, String spelling, Costs costs, boolean halted) {

    /** The spelling, with the middle of a long one left out. */
    public String abbreviated() {
      return abbreviate(spelling);
    }
  }

  /** Shortens the spelling of inputs, so that it fits a table's row or a message. */
  public static String abbreviate(String spelling) {
    return spelling.length() <= LONGEST_SPELLING
        ? spelling
        : spelling.substring(0, LONGEST_SPELLING / 3)
            + "…"
            + spelling.substring(spelling.length() - LONGEST_SPELLING / 3);
  }

  /**
   * The costliest runs that were found on inputs of one total size.
   *
   * @param isExhaustive whether all inputs of that size were run
   */
  public record WorstCase(int size, boolean isExhaustive, Map<Cost, Run> runs) {
    public Run of(Cost cost) {
      return Objects.requireNonNull(runs.get(cost));
    }

    public BigInteger figure(Cost cost) {
      return cost.of(of(cost).costs());
    }
  }

  /**
   * How much of a cost one piece of code adds for each further element of the inputs.
   *
   * @param place null for the inputs' own code
   * @param holder for space, the closures of that code
   */
  public record Slope(
      Cost cost, Rational perElement, @Nullable Span place, SpaceProfile.@Nullable Holder holder) {}
}
