package lam.analysis.fold;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lam.types.graph.Alphabet;
import lam.types.graph.Refinement;
import lam.types.graph.Tree;
import org.jspecify.annotations.Nullable;

/**
 * Finds a finite set of patterns that covers every state of every run. It drives each pattern one
 * move further, and generalizes the pattern that has the key of each new state, until no pattern
 * changes any more.
 */
public final class Folding {
  /** A node of the decision tree of a pattern's move. */
  private sealed interface Outcome {}

  private record Split(int variable) implements Outcome {}

  private record Moved(List<StatePattern> next) implements Outcome {}

  private final TreeMachine machine;
  private final Alphabet alphabet;
  private final Keys keys;
  private final StatePattern start;
  private final Map<Tree, StatePattern> patterns = new HashMap<>();

  /** The keys whose patterns have changed since they were last driven. */
  private final Set<Tree> stale = new LinkedHashSet<>();

  private Folding(TreeMachine machine, Keys keys) {
    this.machine = machine;
    alphabet = machine.alphabet();
    this.keys = keys;
    start = new StatePattern(machine.start(), machine.inputs());
  }

  /** The summary of all runs of a machine, or null if it needs more than so many patterns. */
  public static @Nullable Summary fold(TreeMachine machine, Keys keys, int mostPatterns) {
    var folding = new Folding(machine, keys);
    folding.add(folding.start);
    while (!folding.stale.isEmpty()) {
      if (folding.patterns.size() > mostPatterns) {
        return null;
      }
      folding.driveNext();
    }
    return folding.summary();
  }

  private void driveNext() {
    Tree key = stale.iterator().next();
    stale.remove(key);
    for (Outcome outcome : drive(requireNonNull(patterns.get(key)))) {
      if (outcome instanceof Moved moved && !moved.next.stream().allMatch(this::add)) {
        patterns.clear();
        stale.clear();
        add(start);
        return;
      }
    }
  }

  /** Makes the pattern of a state's key cover that state. Gives false if all must start again. */
  private boolean add(StatePattern state) {
    Tree key = keys.of(state);
    StatePattern old = patterns.get(key);
    if (old == null && keys.learnFrom(key)) {
      return false;
    }
    StatePattern wider = (old == null ? state : old).generalize(state, alphabet);
    if (old == null || !wider.isSame(old)) {
      patterns.put(key, wider);
      stale.add(key);
    }
    return true;
  }

  /** Makes one move from a pattern, and splits each variable that the machine has to look into. */
  private List<Outcome> drive(StatePattern pattern) {
    var outcomes = new ArrayList<Outcome>();
    var open =
        new ArrayDeque<>(List.of(Refinement.of(alphabet, pattern.state(), pattern.grammars())));
    while (!open.isEmpty()) {
      Refinement refinement = open.pop();
      int undecided = -1;
      var next = new ArrayList<StatePattern>();
      try {
        for (Tree state : machine.move(refinement.state()).next()) {
          // A key shows the code that runs next, so the closure that is entered must be known.
          if (TreeMachine.enters(state) && state.child(0).isVariable()) {
            undecided = state.child(0).variable();
          }
          next.add(new StatePattern(state, refinement.grammars()));
        }
      } catch (Tree.Undecided needed) {
        undecided = needed.variable();
      }
      outcomes.add(undecided < 0 ? new Moved(next) : new Split(undecided));
      if (undecided >= 0) {
        refinement.split(alphabet, undecided).reversed().forEach(open::push);
      }
    }
    return outcomes;
  }

  /** Numbers the patterns that are still reached from the start, and links each to its targets. */
  private Summary summary() {
    var reached = new ArrayList<>(List.of(keys.of(start)));
    var numbers = new HashMap<>(Map.of(reached.getFirst(), 0));
    var vertices = new ArrayList<Summary.Vertex>();
    while (vertices.size() < reached.size()) {
      StatePattern pattern = requireNonNull(patterns.get(reached.get(vertices.size())));
      var cases = new ArrayList<Summary.Case>();
      for (Outcome outcome : drive(pattern)) {
        var targets = new ArrayList<Summary.Target>();
        for (StatePattern next :
            outcome instanceof Moved moved ? moved.next : List.<StatePattern>of()) {
          Tree key = keys.of(next);
          if (numbers.putIfAbsent(key, reached.size()) == null) {
            reached.add(key);
          }
          List<Tree> images = requireNonNull(patterns.get(key)).match(next.state());
          targets.add(new Summary.Target(requireNonNull(numbers.get(key)), images));
        }
        cases.add(
            new Summary.Case(outcome instanceof Split split ? split.variable : null, targets));
      }
      vertices.add(new Summary.Vertex(pattern, cases));
    }
    return new Summary(alphabet, vertices);
  }
}
