package lam.request;

import java.math.BigInteger;
import java.util.List;
import lam.cost.MachineKind;
import lam.term.Diagnostic;
import lam.types.InputFamilies;
import lam.types.graph.Formula;

/** What a test claims about its terms. */
public sealed interface Claim {
  /** The two terms are equal, or are not. */
  record Equality(boolean isEqual) implements Claim {}

  /** The term is normalized within a cost, or runs within it on all inputs of some families. */
  record Cost(Figure figure, CostLimit limit, InputFamilies inputs, MachineKind machine)
      implements Claim {
    public Cost over(InputFamilies others) {
      return new Cost(figure, limit, others, machine);
    }

    /** The claim about one run, on values of these sizes. */
    public Cost at(List<Integer> sizes) {
      BigInteger most = limit.formula().floorAt(sizes);
      return new Cost(
          figure, new CostLimit(most.toString(), Formula.constant(most), false), inputs, machine);
    }
  }

  /**
   * An equality or a claim about one run holds for all values of some variables, each up to a size.
   * The test's terms have those variables as their free indices, with the last as index 0.
   */
  record Property(Claim each, List<String> variables, InputFamilies values, int size)
      implements Claim {}

  /**
   * An arrow leads from each of its terms to the next.
   *
   * @param endsNormal whether the last term has no redex, as after {@code eval}
   * @param keepsNames whether a single step must leave the binders' names as they are, as in Elsa
   */
  record Reduction(List<Arrow> arrows, boolean endsNormal, boolean keepsNames) implements Claim {}

  /** The test cannot be checked, because it or a definition that it uses has an error. */
  record Broken(Diagnostic cause) implements Claim {}

  /** The costs that a test can limit. */
  enum Figure {
    SPACE,
    TIME,
    TRANSITIONS,
    BETA
  }
}
