package lam.analysis.invariant;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import lam.analysis.fold.TreeMachine;
import lam.types.graph.Alphabet;
import lam.types.graph.Grammar;
import lam.types.graph.Graph;
import lam.types.graph.Label.Kind;
import lam.types.graph.Tree;

/**
 * The start of a real run, which leads up to an invariant. It goes through the arguments of a free
 * name in turn, as the machine does, but forgets the moves in each argument whose run has ended.
 */
final class Lead {
  /**
   * A step has at most so many moves. The checker allows work in proportion to a certificate's
   * length, so a long run must take up room.
   */
  private static final int LONGEST_STEP = 32;

  private final TreeMachine machine;
  private final Alphabet alphabet;
  private final List<Tree> states = new ArrayList<>();

  /** The positions of the states from which the run has gone into an argument, the last first. */
  private final Deque<Integer> choices = new ArrayDeque<>();

  Lead(TreeMachine machine) {
    this.machine = machine;
    alphabet = machine.alphabet();
    states.add(machine.start());
  }

  TreeMachine machine() {
    return machine;
  }

  /** Each state is one move from the one before. */
  List<Tree> states() {
    return states;
  }

  /** Makes one more move, and tells whether the run has gone on. */
  boolean extend() {
    List<Tree> next = machine.move(states.getLast()).next();
    if (next.size() > 1) {
      choices.push(states.size() - 1);
    } else if (next.isEmpty()) {
      if (choices.isEmpty()) {
        return false;
      }
      states.subList(choices.pop() + 1, states.size()).clear();
      next = machine.move(states.getLast()).next().reversed();
    }
    states.add(next.getFirst());
    return true;
  }

  /** The whole proof: the moves up to the state at a position, and an invariant that holds it. */
  Graph into(Invariant invariant, int position) {
    List<Graph.Node> nodes =
        line(states.subList(0, position), List.of(), false, invariant.images());
    int first = nodes.size();
    for (Graph.Node node : invariant.nodes()) {
      List<Graph.Case> cases =
          node.cases().stream()
              .map(
                  it ->
                      it instanceof Graph.Step step
                          ? new Graph.Step(step.moves(), first + step.target(), step.images())
                          : it)
              .toList();
      nodes.add(new Graph.Node(node.pattern(), node.grammars(), cases));
    }
    return new Graph(alphabet, nodes);
  }

  /**
   * The nodes, numbered from 0, that make a move from each of some states in turn. A step must stop
   * after a choice, so a node starts there.
   *
   * @param isLoop whether the last move goes back to node 0, or on to the next number
   * @param images the values that the last move gives to its target's variables
   */
  List<Graph.Node> line(
      List<Tree> passed, List<Grammar> grammars, boolean isLoop, List<Tree> images) {
    List<Tree> same = IntStream.range(0, grammars.size()).mapToObj(alphabet::variable).toList();
    var nodes = new ArrayList<Graph.Node>();
    int moves = 0;
    for (int i = 0; i < passed.size(); i++) {
      moves++;
      boolean isLast = i == passed.size() - 1;
      if (isLast || moves == LONGEST_STEP || passed.get(i).is(Kind.ARGUMENTS)) {
        int target = isLast && isLoop ? 0 : nodes.size() + 1;
        var step = new Graph.Step(moves, target, isLast ? images : same);
        nodes.add(new Graph.Node(passed.get(i + 1 - moves), grammars, List.of(step)));
        moves = 0;
      }
    }
    return nodes;
  }
}
