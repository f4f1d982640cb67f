package lam.analysis.fold;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import lam.term.Dag;
import lam.types.graph.Alphabet;
import lam.types.graph.Grammar;
import lam.types.graph.Tree;

/** A state with variables, and the grammar of each. It stands for all of its instances. */
public record StatePattern(Tree state, List<Grammar> grammars) {
  /**
   * Anti-unification: the most specific pattern that covers this one and another. Parts that are
   * equal in both stay one variable. Variables are numbered from left to right, so a pattern that
   * covers the other already comes back unchanged.
   */
  public StatePattern generalize(StatePattern other, Alphabet alphabet) {
    var joined = new ArrayList<Grammar>();
    Tree common =
        Dag.<List<Tree>, Tree>fold(
            List.of(state, other.state),
            new HashMap<>(),
            pair -> agree(pair) && !isSameValue(pair) ? children(pair) : List.of(),
            (pair, children) -> {
              if (agree(pair)) {
                return isSameValue(pair)
                    ? pair.get(0)
                    : alphabet.tree(pair.get(0).label(), children);
              }
              joined.add(
                  Grammar.of(alphabet, pair.get(0), grammars)
                      .join(Grammar.of(alphabet, pair.get(1), other.grammars)));
              return alphabet.variable(joined.size() - 1);
            });
    return new StatePattern(common, joined);
  }

  public boolean isSame(StatePattern other) {
    return state == other.state && grammars.equals(other.grammars);
  }

  /** The value of each variable in a state that this pattern covers. */
  public List<Tree> match(Tree instance) {
    var images = new Tree[grammars.size()];
    var seen = new HashSet<Tree>();
    for (var todo = new ArrayDeque<>(List.of(List.of(state, instance))); !todo.isEmpty(); ) {
      List<Tree> pair = todo.pop();
      Tree part = pair.get(0);
      if (part.isVariable()) {
        images[part.variable()] = pair.get(1);
      } else if (part.hasVariables() && seen.add(part)) {
        todo.addAll(children(pair));
      }
    }
    return Arrays.asList(images);
  }

  private static boolean agree(List<Tree> pair) {
    return !pair.get(0).isVariable()
        && !pair.get(1).isVariable()
        && pair.get(0).label() == pair.get(1).label();
  }

  private static boolean isSameValue(List<Tree> pair) {
    return pair.get(0) == pair.get(1) && !pair.get(0).hasVariables();
  }

  private static List<List<Tree>> children(List<Tree> pair) {
    var pairs = new ArrayList<List<Tree>>();
    for (int i = 0; i < pair.get(0).children().size(); i++) {
      pairs.add(List.of(pair.get(0).child(i), pair.get(1).child(i)));
    }
    return pairs;
  }
}
