package lam.request;

import lam.term.Term;
import lam.types.InputFamilies;
import lam.types.graph.Potentials.AtMost;

/**
 * All that is known of a program's costs on all inputs of some families.
 *
 * @param settings the machine and the goal that the costs are of
 * @param bound whether the space is constant
 * @param growth the formulas that folding proves, and real worst cases
 * @param atMost the best bounds from both. The search for a constant may beat folding's figure
 */
public record BoundReport(
    Term program,
    InputFamilies inputs,
    Settings settings,
    Bound bound,
    CostGrowth growth,
    AtMost atMost) {

  /** The same report, with only the bounds that the certificate of its growth proves. */
  public BoundReport asFolded() {
    return new BoundReport(program, inputs, settings, bound, growth, growth.atMost());
  }
}
