package lam.view.derivation;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import lam.types.Proof;
import lam.write.NamedStep;

/** Chooses the part of a big derivation to show: the steps nearest to its conclusion. */
final class Collapsing {
  /** The most premises of one step that a folded derivation shows. */
  private static final int MAX_PREMISES = 6;

  /** A step that is shown, and how many of its premises are not. */
  static final class Shown {
    final NamedStep place;
    final int branchings;
    final List<Shown> premises = new ArrayList<>(2);

    private Shown(NamedStep place, int branchings) {
      this.place = place;
      this.branchings = branchings;
    }

    int hidden() {
      return place.step().premises().size() - premises.size();
    }
  }

  private Collapsing() {}

  /**
   * Opens steps breadth first, until {@code steps} are shown or {@code branchings} are nested.
   * {@code Integer.MAX_VALUE} means no limit.
   */
  static Shown open(Proof proof, int steps, int branchings) {
    var root = new Shown(NamedStep.rootOf(proof), 0);
    var todo = new ArrayDeque<>(List.of(root));
    for (long shown = 1; !todo.isEmpty() && shown < steps; ) {
      Shown step = todo.remove();
      List<NamedStep> premises = step.place.premises();
      int depth = step.branchings + (premises.size() > 1 ? 1 : 0);
      int count =
          steps == Integer.MAX_VALUE ? premises.size() : Math.min(premises.size(), MAX_PREMISES);
      for (int i = 0; i < count && depth <= branchings; i++, shown++) {
        step.premises.add(new Shown(premises.get(i), depth));
      }
      todo.addAll(step.premises);
    }
    return root;
  }
}
