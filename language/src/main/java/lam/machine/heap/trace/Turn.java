package lam.machine.heap.trace;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import lam.machine.nodes.Block;
import lam.machine.nodes.TransitionNode;
import org.jspecify.annotations.Nullable;

/**
 * A node in the tree of paths that runs have taken from one piece of code. Within a block a run has
 * no choice, except that a marker may stand in the place of an argument. So a path is a sequence of
 * subs and upds, and each of those is a turn.
 */
public final class Turn {
  /** A path gets a further turn once it has been taken this often. */
  static final int GROW_AFTER = 2;

  /** A turn is certain if at most one in this many runs that came to it went elsewhere. */
  private static final int CERTAIN_ODDS = 100;

  /** For a sub, the code that it enters. */
  public final @Nullable Block code;

  /** For a sub, whether it pushes a marker. */
  public final boolean marks;

  /** For an upd, its node. */
  public final @Nullable TransitionNode update;

  // The following turns form a linked list, since looking one up must touch little memory.
  private @Nullable Turn child;
  private @Nullable Turn sibling;
  private int branches;

  /** The most transitions from the root to the end of this turn's block. */
  final int length;

  /** About how much code the turn takes when it is compiled. */
  final int bulk;

  long visits;

  /** In a hot part: whether runs have as good as always taken this turn. */
  public boolean isCertain;

  Turn(@Nullable Block code, boolean marks, @Nullable TransitionNode update, int length, int bulk) {
    this.code = code;
    this.marks = marks;
    this.update = update;
    this.length = length;
    this.bulk = bulk;
  }

  /** The turns that have followed, oldest first. In a hot part that is the most frequent one. */
  public List<Turn> next() {
    var turns = new ArrayList<Turn>();
    for (Turn turn = child; turn != null; turn = turn.sibling) {
      turns.add(turn);
    }
    return turns;
  }

  /** Whether an upd has followed. */
  public boolean updates() {
    Turn turn = child;
    while (turn != null && turn.update == null) {
      turn = turn.sibling;
    }
    return turn != null;
  }

  /** In a hot part: whether the next turn is certain. */
  public boolean isAlwaysFollowed() {
    return child != null && child.isCertain;
  }

  int branches() {
    return branches;
  }

  void add(Turn turn) {
    if (branches++ == 0) {
      child = turn;
    } else {
      next().getLast().sibling = turn;
    }
  }

  /** The sub that has followed into this code, with or without a marker. */
  @Nullable Turn entering(Block entered, boolean withMarker) {
    Turn turn = child;
    while (turn != null && (turn.code != entered || turn.marks != withMarker)) {
      turn = turn.sibling;
    }
    return turn;
  }

  /** The upd that has followed at this node. */
  public @Nullable Turn updating(TransitionNode node) {
    Turn turn = child;
    while (turn != null && turn.update != node) {
      turn = turn.sibling;
    }
    return turn;
  }

  /**
   * Copies the most visited turns of this tree, up to a total bulk. Another thread may read the
   * copy, so all that its nodes compute on demand is computed here.
   *
   * @param least the fewest visits of a turn that is copied
   * @param certain the fewest visits of a turn that counts as certain
   * @param taken gets the turns that were copied, and whether each is certain
   */
  Turn hotPart(long least, long certain, int mostBulk, Map<Turn, Boolean> taken) {
    record Candidate(Turn turn, Turn parent, long chances) {}
    var root = new Turn(null, false, null, 0, 0);
    var todo = new ArrayList<Candidate>();
    next().forEach(turn -> todo.add(new Candidate(turn, root, visits)));
    for (int room = mostBulk; !todo.isEmpty(); ) {
      int most = 0;
      for (int i = 1; i < todo.size(); i++) {
        most = todo.get(i).turn.visits > todo.get(most).turn.visits ? i : most;
      }
      Candidate best = todo.remove(most);
      Turn turn = best.turn;
      if (taken.isEmpty() || (turn.visits >= least && turn.bulk <= room)) {
        room -= turn.bulk;
        var copy = new Turn(turn.code, turn.marks, turn.update, turn.length, turn.bulk);
        long misses = best.chances - GROW_AFTER - turn.visits;
        copy.isCertain = turn.visits >= certain && misses <= turn.visits / CERTAIN_ODDS;
        taken.put(turn, copy.isCertain);
        best.parent.add(copy);
        for (Turn later = turn.child; later != null; later = later.sibling) {
          if (later.visits >= least) {
            todo.add(new Candidate(later, copy, turn.visits));
          }
        }
        turn.prepareNodes();
      }
    }
    return root;
  }

  private void prepareNodes() {
    for (TransitionNode node : code == null ? List.<TransitionNode>of() : code.nodes()) {
      node.environment();
      TransitionNode upd = node.ret();
      if (upd != null) {
        upd.environment();
        upd.rest();
      }
    }
  }
}
