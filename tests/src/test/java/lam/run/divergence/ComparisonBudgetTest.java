package lam.run.divergence;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import lam.cost.MachineKind;
import lam.cost.Measure;
import lam.machine.nodes.CodeTable;
import lam.machine.nodes.Literal;
import lam.read.Loader;
import lam.term.Term;
import lam.tests.support.Lam;
import org.junit.jupiter.api.Test;

/** Comparisons that fail late must not make the check for cycles quadratic. */
class ComparisonBudgetTest {
  private static final int LENGTH = 20_000;

  /**
   * The program builds a long uniform list, and then moves its cells to another one by one. Those
   * states have one size, and differ only at the far end of a list.
   */
  @Test
  void comparisonsOfUniformListsPauseAndAreResumedByMoreWork() {
    String source =
        """
            wrap = \\k l.k (\\z.z l)
            move = (\\w.w w) (\\w from to.from (\\t.w w t (\\z.z to)))
            %d wrap (\\l.move l (\\z.z)) (\\z.\\u.u)
            """
            .formatted(LENGTH);
    Term program = Loader.builtIn("move", Lam.run("expand", "-e", source).line());
    var table =
        new CodeTable(CodeTable.Text.of(program, null), MachineKind.SPACE_KAM, Measure.SIZES, null);
    var machine = new Literal(table, null);
    // This ends after the list is built, while its cells are being moved.
    step(machine, 12 * LENGTH);
    var budget = new ComparisonBudget();
    var snapshot = new Snapshot(machine, new ArrayList<>(), 0, budget);
    for (int i = 0; i < 1000 && !budget.isPaused(); i++) {
      step(machine, 1);
      assertFalse(snapshot.isCurrent());
    }
    assertTrue(budget.isPaused());
    budget.resume(10_000L * LENGTH);
    assertFalse(budget.isPaused());
  }

  private static void step(Literal machine, int transitions) {
    machine.meter().allow(transitions, null);
    for (int i = 0; i < transitions; i++) {
      machine.step();
    }
  }
}
