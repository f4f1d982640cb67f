package lam.request;

import lam.cost.MachineKind;
import lam.term.Term;
import lam.types.InputFamilies;
import lam.types.graph.Potentials.AtMost;
import org.jspecify.annotations.Nullable;

/**
 * All that is known of a program's costs on all inputs of some families.
 *
 * @param settings the machine and the goal that the costs are of
 * @param bound whether the space is constant
 * @param growth the formulas that folding proves, and real worst cases
 * @param atMost the best bounds from both. The search for a constant may beat folding's figure
 * @param holdsInput by name, true if a run was seen to go back to a cell of its stream from far
 *     beyond it, false if it is proved that none does, and otherwise null
 */
public record BoundReport(
    Term program,
    InputFamilies inputs,
    Settings settings,
    Bound bound,
    CostGrowth growth,
    AtMost atMost,
    @Nullable Boolean holdsInput) {
  /** Whether a report on these inputs says if a run must hold its stream. */
  public static boolean asksOfInput(InputFamilies inputs, Settings settings) {
    return settings.machine() == MachineKind.SPACE_KAM
        && inputs.count() > 0
        && inputs.isInHeap(inputs.count() - 1);
  }

  /** The same report, with only the bounds that the certificate of its growth proves. */
  public BoundReport asFolded() {
    return new BoundReport(program, inputs, settings, bound, growth, growth.atMost(), holdsInput);
  }
}
