package lam.request;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import lam.cost.Costs;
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
 * @param slopes for the costs that grow linearly in real runs: where that growth comes from
 */
public record CostGrowth(
    AtMost atMost,
    @Nullable GraphProof proof,
    @Nullable Obstacle obstacle,
    List<WorstCase> worstCases,
    List<Slope> slopes) {

  public static final CostGrowth UNKNOWN =
      new CostGrowth(AtMost.NOTHING, null, null, List.of(), List.of());

  /** The costs that have bounds. */
  public enum Cost {
    SPACE,
    TRANSITIONS,
    TIME;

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

    /** What a bound allows on inputs of these sizes. */
    public BigInteger allowed(Formula bound) {
      Rational value = bound.at(sizes);
      return value.numerator().divide(value.denominator());
    }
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
  }

  /** How much of a cost one piece of code adds for each further element of the inputs. */
  public record Slope(Cost cost, Rational perElement, @Nullable Span place) {}
}
