package lam.analysis.invariant;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import lam.types.graph.Tree;

/** A set of closures or of stacks: a nonterminal of the tree grammar that saturation builds. */
final class Sort {
  /** The variable that stands for any tree of this sort. Its number is that of the sort. */
  final Tree variable;

  /** Each production is one label, with the variable of a sort for each child. */
  final Set<Tree> productions = new LinkedHashSet<>();

  /** The sorts that include this one, and so get all of its productions. */
  final Set<Sort> wider = new LinkedHashSet<>();

  /** The states whose move looks into a tree of this sort. Each goes on with every production. */
  final List<Tree> waiting = new ArrayList<>();

  Sort(Tree variable) {
    this.variable = variable;
  }

  int number() {
    return variable.variable();
  }
}
