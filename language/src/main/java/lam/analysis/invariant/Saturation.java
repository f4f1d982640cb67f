package lam.analysis.invariant;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import lam.analysis.fold.TreeMachine;
import lam.analysis.invariant.Sorts.Member;
import lam.analysis.invariant.Sorts.Naming;
import lam.types.graph.Alphabet;
import lam.types.graph.Label.Kind;
import lam.types.graph.Tree;
import org.jspecify.annotations.Nullable;

/**
 * Runs the machine on sorts in the place of closures and stacks, and adds each state that it
 * reaches to the sorts, until they grow no more. If no move has ended by then, the real run never
 * does. This is tree automata completion.
 *
 * <p>At a free name the run goes into the first argument that may have no normal form. If it can
 * end in there, it starts again and passes over the arguments of that class.
 */
final class Saturation {
  /**
   * Where a move leads.
   *
   * @param node a state whose parts are the variables of sorts
   * @param images what the move has put in the place of each of those variables
   */
  record Target(Tree node, List<Tree> images) {}

  private final TreeMachine machine;
  private final Alphabet alphabet;
  private final Classifier classifier;
  private final boolean prefersLast;
  private final Sorts sorts;

  /** The classes of the arguments that are passed over, though they are not easy. */
  private final BitSet avoided;

  /**
   * The run of an argument starts on an empty stack of its class's own, so an end tells whose it
   * is.
   */
  private final Map<Integer, Tree> bottoms = new HashMap<>();

  private final Set<Tree> seen = new HashSet<>();
  private final Queue<Tree> todo = new ArrayDeque<>();

  /** Here a variable has the number of its sort, and no tree needs to be written down. */
  private final Naming bySort =
      new Naming() {
        @Override
        public Sort sortOf(Tree variable) {
          return sorts.of(variable);
        }

        @Override
        public Tree tree(Tree production, List<Tree> children) {
          return production;
        }
      };

  private Saturation(
      TreeMachine machine, Classifier classifier, boolean prefersLast, BitSet avoided) {
    this.machine = machine;
    this.classifier = classifier;
    this.prefersLast = prefersLast;
    this.avoided = avoided;
    alphabet = machine.alphabet();
    sorts =
        new Sorts(
            alphabet,
            classifier,
            (sort, production) -> sort.waiting.forEach(it -> resume(it, sort, production)));
  }

  /**
   * Saturates from a state that enters a closure. Gives null if the classes let the run end.
   *
   * @param prefersLast whether to pass over an argument if a later one may have no normal form
   *     either. The first may take more work than there is
   */
  static @Nullable Saturation from(
      Tree start, TreeMachine machine, Classifier classifier, boolean prefersLast) {
    var avoided = new BitSet();
    while (true) {
      var saturation = new Saturation(machine, classifier, prefersLast, avoided);
      Tree end = saturation.run(start);
      if (end == null) {
        return saturation;
      } else if (!saturation.avoid(end)) {
        return null;
      }
    }
  }

  Sorts sorts() {
    return sorts;
  }

  /** Gives the first state at which the run ends, if there is one. */
  private @Nullable Tree run(Tree start) {
    visit(follow(List.of(start), bySort).node);
    while (!todo.isEmpty()) {
      Tree state = todo.remove();
      try {
        List<Tree> next = machine.move(state).next();
        if (next.isEmpty()) {
          return state;
        }
        visit(follow(next, bySort).node);
      } catch (Tree.Undecided needed) {
        Sort sort = sorts.all().get(needed.variable());
        sort.waiting.add(state);
        sort.productions.forEach(production -> resume(state, sort, production));
      }
    }
    return null;
  }

  /** Avoids from now on the argument in which the run has ended. Tells whether it was in one. */
  private boolean avoid(Tree end) {
    for (Map.Entry<Integer, Tree> bottom : bottoms.entrySet()) {
      if (bottom.getValue() == end.child(0)) {
        avoided.set(bottom.getKey());
        return true;
      }
    }
    return false;
  }

  private void visit(Tree state) {
    if (seen.add(state)) {
      todo.add(state);
    }
  }

  /**
   * Puts a production where a state's move needs it: in the first part if that is the variable, and
   * otherwise at the end of the stack. Other closures of the same sort stay as they are.
   */
  private void resume(Tree state, Sort sort, Tree production) {
    var parts = new ArrayList<>(state.children());
    if (parts.getFirst() == sort.variable) {
      parts.set(0, production);
    } else {
      parts.set(
          1,
          alphabet
              .substitute(
                  List.of(parts.get(1)),
                  it -> it == sort.number() ? production : alphabet.variable(it))
              .getFirst());
    }
    visit(alphabet.tree(state.label(), parts));
  }

  /** Chooses among the states that a move leads to, and makes the sorts cover the choice. */
  Target follow(List<Tree> next, Naming naming) {
    Tree state = next.getFirst();
    if (next.size() > 1) {
      int argument = sorts.classOf(naming.sortOf(state.child(0)));
      // The choice is made once for each class, so that it is the same when the graph is written.
      if (prefersLast
          && !bottoms.containsKey(argument)
          && isHard(argument)
          && hasHard(naming.sortOf(next.get(1).child(0)))) {
        avoided.set(argument);
      }
      state =
          !isHard(argument)
              ? next.get(1)
              : alphabet.tree(state.label(), state.child(0), bottom(argument), state.child(2));
    }
    if (state.is(Kind.ARGUMENTS)) {
      Tree stacks = naming.sortOf(state.child(0)).variable;
      return new Target(
          alphabet.tree(state.label(), stacks, state.child(1)), List.of(state.child(0)));
    }
    var known = new HashMap<Tree, Member>();
    Member closure = sorts.addClosure(state.child(0), naming, known);
    Member stack = sorts.addStack(closure.sort(), state.child(1), naming, known);
    return new Target(
        alphabet.tree(
            state.label(), closure.sort().variable, stack.sort().variable, state.child(2)),
        List.of(closure.tree(), stack.tree()));
  }

  private boolean isHard(int argument) {
    return !avoided.get(argument) && !classifier.isEasy(argument);
  }

  /** Tells whether some stack of a sort has an argument that may have no normal form. */
  private boolean hasHard(Sort stacks) {
    var reached = new HashSet<>(List.of(stacks));
    for (var open = new ArrayDeque<>(reached); !open.isEmpty(); ) {
      for (Tree cell : open.pop().productions) {
        alphabet.spend(1);
        if (cell.is(Kind.EMPTY)) {
          continue;
        }
        if (isHard(sorts.classOf(sorts.of(cell.child(0))))) {
          return true;
        } else if (reached.add(sorts.of(cell.child(1)))) {
          open.push(sorts.of(cell.child(1)));
        }
      }
    }
    return false;
  }

  private Tree bottom(int argument) {
    return bottoms.computeIfAbsent(argument, _ -> alphabet.tree(alphabet.label(Kind.EMPTY)));
  }
}
