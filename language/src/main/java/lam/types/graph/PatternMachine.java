package lam.types.graph;

import java.util.List;

/** An abstract machine whose states are trees. A tree with variables is many states at once. */
public interface PatternMachine {
  /**
   * The transitions up to the next closure that is entered, or one step of the work that a normal
   * form or data needs between runs.
   *
   * @param states each state that is passed, as the trees whose sizes add up to its size
   * @param next nothing if the work has ended; two states if a proof may choose between them
   */
  record Move(List<List<Tree>> states, int transitions, List<Tree> next) {
    /** A move that makes no transition. */
    public static Move to(Tree... next) {
      return new Move(List.of(), 0, List.of(next));
    }
  }

  /** Throws {@link Tree.Undecided} if the move depends on what a variable stands for. */
  Move move(Tree state);

  /** A tree as the machine sees it, without the differences that it ignores between labels. */
  Tree erase(Tree tree);
}
