package lam.types.graph;

import java.util.ArrayList;
import java.util.List;

/**
 * Some of the instances of a node: those that are left after its variables have been split.
 *
 * @param state the node's pattern, as far as it is now known
 * @param values what each of the node's own variables has become
 * @param grammars of the variables so far. The children of each split get the next numbers
 * @param origins for each variable so far, the grammar of the node's own variable that it lies in
 */
public record Refinement(
    Tree state, List<Tree> values, List<Grammar> grammars, List<Grammar> origins) {

  /** All instances of a pattern. */
  public static Refinement of(Alphabet alphabet, Tree pattern, List<Grammar> grammars) {
    var values = new ArrayList<Tree>();
    while (values.size() < grammars.size()) {
      values.add(alphabet.variable(values.size()));
    }
    return new Refinement(pattern, values, grammars, grammars);
  }

  /** One refinement for each label that a variable may start with. Together they cover this one. */
  public List<Refinement> split(Alphabet alphabet, int variable) {
    var cases = new ArrayList<Refinement>();
    for (Label label : grammars.get(variable).roots()) {
      alphabet.spend(grammars.size());
      var moreGrammars = new ArrayList<>(grammars);
      var moreOrigins = new ArrayList<>(origins);
      var children = new ArrayList<Tree>();
      for (Grammar child : grammars.get(variable).childrenOf(label)) {
        children.add(alphabet.variable(moreGrammars.size()));
        moreGrammars.add(child);
        moreOrigins.add(origins.get(variable));
      }
      Tree value = alphabet.tree(label, children);
      var trees = new ArrayList<>(values);
      trees.add(state);
      List<Tree> refined =
          alphabet.substitute(trees, other -> other == variable ? value : alphabet.variable(other));
      Tree refinedState = refined.removeLast();
      cases.add(new Refinement(refinedState, refined, moreGrammars, moreOrigins));
    }
    return cases;
  }
}
