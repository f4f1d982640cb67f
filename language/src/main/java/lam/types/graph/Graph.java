package lam.types.graph;

import java.util.List;

/**
 * A finite summary of all runs of a program. Every run starts in an instance of the first node, and
 * goes from an instance of one node to an instance of another, or ends.
 */
public record Graph(Alphabet alphabet, List<Node> nodes) {
  /** The target of a step with which the run ends. */
  public static final int END = -1;

  /**
   * The states that a pattern stands for, when each variable is a tree of its grammar.
   *
   * @param cases a decision tree in preorder: each split is followed by the cases of its variable's
   *     first root label, then by those of the second, and so on
   */
  public record Node(Tree pattern, List<Grammar> grammars, List<Case> cases) {}

  /** What happens to the instances of a node that the splits above have left. */
  public sealed interface Case {}

  /** A variable is replaced by each of its root labels in turn, over new variables. */
  public record Split(int variable) implements Case {}

  /**
   * After so many moves of the machine, the state is an instance of the target, or the run has
   * ended.
   *
   * @param images the value of each of the target's variables
   */
  public record Step(int moves, int target, List<Tree> images) implements Case {}
}
