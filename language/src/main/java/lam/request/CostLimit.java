package lam.request;

import lam.types.graph.Formula;

/**
 * What a test allows a cost to be.
 *
 * @param text the limit as the test has it, for messages
 * @param isOrder whether only the formula's order of growth counts, as in O(n²)
 */
public record CostLimit(String text, Formula formula, boolean isOrder) {
  /** Whether the limit is the same for inputs of all sizes. */
  public boolean isConstant() {
    return formula.order().equals(Formula.Order.CONSTANT);
  }
}
