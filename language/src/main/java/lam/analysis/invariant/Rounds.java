package lam.analysis.invariant;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import lam.analysis.fold.StatePattern;
import lam.analysis.fold.TreeMachine;
import lam.types.graph.Graph;
import lam.types.graph.Label;
import lam.types.graph.Tree;
import org.jspecify.annotations.Nullable;

/**
 * Makes the graph of a cycle, or of a stretch whose rounds all make the same moves. It generalizes
 * the state at the start of a round with that at its end, until the pattern is stable. That needs
 * no classes, so it also serves for rounds that are long, or that count.
 */
final class Rounds {
  /** Rounds are looked for at so many pieces of code, those that are entered again most seldom. */
  private static final int STARTS = 6;

  /** A round may enter its first code up to so many times, as when it permutes its arguments. */
  private static final int VISITS = 6;

  /** One part in this many of the lead is taken for the program's start, which does not repeat. */
  private static final int WARM_UP = 3;

  private final TreeMachine machine;
  private final Lead lead;
  private final List<Tree> states;

  Rounds(Lead lead) {
    machine = lead.machine();
    this.lead = lead;
    states = lead.states();
  }

  /** Gives a proof if the lead has two equal states. */
  @Nullable Graph cycle() {
    var positions = new HashMap<Tree, Integer>();
    for (int end = 1; end < states.size(); end++) {
      Integer start = positions.putIfAbsent(states.get(end), end);
      if (start != null) {
        return close(start, end);
      }
    }
    return null;
  }

  /** Guesses a few rounds in the lead, and gives a proof if one of them repeats for ever. */
  @Nullable Graph stretch() {
    var visits = new LinkedHashMap<Label, List<Integer>>();
    for (int i = 1 + states.size() / WARM_UP; i < states.size(); i++) {
      if (TreeMachine.enters(states.get(i))) {
        visits.computeIfAbsent(states.get(i).child(0).label(), _ -> new ArrayList<>()).add(i);
      }
    }
    // Code that the run has left behind starts no round. It is no longer entered at its old pace.
    List<List<Integer>> candidates =
        visits.values().stream()
            .filter(
                it -> it.size() > 1 && states.size() - it.getLast() <= it.getLast() - it.getFirst())
            .sorted(Comparator.comparingInt(List::size))
            .limit(STARTS)
            .toList();
    for (List<Integer> positions : candidates) {
      for (int start : positions.reversed().stream().skip(1).limit(VISITS).toList()) {
        Graph graph = close(start, positions.getLast());
        if (graph != null) {
          return graph;
        }
      }
    }
    return null;
  }

  private @Nullable Graph close(int start, int end) {
    var pattern = new StatePattern(states.get(start), List.of());
    var after = new StatePattern(states.get(end), List.of());
    while (true) {
      pattern = pattern.generalize(after, machine.alphabet());
      List<Tree> round = drive(pattern.state(), start, end);
      if (round == null) {
        return null;
      }
      after = new StatePattern(round.removeLast(), pattern.grammars());
      if (pattern.generalize(after, machine.alphabet()).isSame(pattern)) {
        List<Graph.Node> nodes =
            lead.line(round, pattern.grammars(), true, pattern.match(after.state()));
        return lead.into(new Invariant(nodes, pattern.match(states.get(start))), start);
      }
    }
  }

  /**
   * Makes the lead's moves and choices from a pattern, and gives all the states. The pattern covers
   * the lead's state, so it can only fail by being too general: then the result is null.
   */
  private @Nullable List<Tree> drive(Tree pattern, int start, int end) {
    var round = new ArrayList<>(List.of(pattern));
    try {
      for (int i = start; i < end; i++) {
        List<Tree> next = machine.move(round.getLast()).next();
        round.add(TreeMachine.enters(states.get(i + 1)) ? next.getFirst() : next.getLast());
      }
    } catch (Tree.Undecided _) {
      return null;
    }
    return round;
  }
}
