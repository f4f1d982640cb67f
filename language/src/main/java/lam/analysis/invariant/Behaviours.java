package lam.analysis.invariant;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import lam.analysis.fold.TreeMachine;
import lam.types.graph.Alphabet;
import lam.types.graph.Label;
import lam.types.graph.Label.Kind;
import lam.types.graph.Tree;
import org.jspecify.annotations.Nullable;

/**
 * Finds out by short runs what closures without variables do. The answers only guide the search, so
 * a wrong one costs a proof, and never soundness.
 */
final class Behaviours {
  /** A closure that has shown no head after so many moves is taken to have none. */
  private static final int HEAD_MOVES = 100;

  /** A closure is easy if so many moves find its normal form. */
  private static final int EASY_MOVES = 200;

  /** The Böhm tree shows so many arguments of each head. */
  private static final int ARGUMENTS = 4;

  private static final int NO_HEAD = -1;
  private static final int FREE_HEAD = -2;

  private final TreeMachine machine;
  private final Alphabet alphabet;
  private final Label cell;
  private final Tree empty;

  /** The names that closures are applied to. Each level of a Böhm tree has its own. */
  private final List<Tree> parameters = new ArrayList<>();

  private final Map<Tree, Boolean> easy = new HashMap<>();

  Behaviours(TreeMachine machine) {
    this.machine = machine;
    alphabet = machine.alphabet();
    cell = alphabet.label(Kind.CELL);
    empty = machine.start().child(1);
  }

  private Tree entering(Tree closure, Tree stack) {
    return alphabet.tree(machine.start().label(), closure, stack, empty);
  }

  /** Tells whether a closure's normal form is found quickly. A proof must not go into it then. */
  boolean isEasy(Tree closure) {
    return easy.computeIfAbsent(closure, this::endsSoon);
  }

  private boolean endsSoon(Tree closure) {
    var todo = new ArrayDeque<>(List.of(entering(closure, empty)));
    for (int made = 0; made < EASY_MOVES && !todo.isEmpty(); made++) {
      todo.addAll(machine.move(todo.remove()).next());
    }
    return todo.isEmpty();
  }

  /**
   * Describes the top levels of a closure's Böhm tree, up to η. Each node is applied to {@code
   * arity} new names, and is described by the head that it then shows and by that head's arguments.
   */
  List<Integer> boehmTree(Tree closure, int levels, int arity) {
    var description = new ArrayList<Integer>();
    List<Tree> level = List.of(closure);
    for (int depth = 0; depth < levels; depth++) {
      var below = new ArrayList<Tree>();
      for (Tree node : level) {
        Tree state = headOf(node, depth * arity, arity);
        int head = state == null ? NO_HEAD : parameters.indexOf(state.child(0));
        description.add(state != null && head < 0 ? FREE_HEAD : head);
        if (state != null && head >= 0) {
          List<Tree> arguments = first(state.child(1), arity + ARGUMENTS);
          description.add(arguments.size());
          below.addAll(arguments.subList(0, Math.min(arguments.size(), ARGUMENTS)));
        }
      }
      level = below;
    }
    return description;
  }

  private static List<Tree> first(Tree stack, int most) {
    var closures = new ArrayList<Tree>();
    for (Tree rest = stack; rest.is(Kind.CELL) && closures.size() < most; rest = rest.child(1)) {
      closures.add(rest.child(0));
    }
    return closures;
  }

  /** Applies a closure to some parameters, and gives the state that enters a name, if one does. */
  private @Nullable Tree headOf(Tree closure, int firstParameter, int arity) {
    while (parameters.size() < firstParameter + arity) {
      parameters.add(alphabet.tree(alphabet.label(Kind.NAME)));
    }
    Tree stack = empty;
    for (Tree parameter : parameters.subList(firstParameter, firstParameter + arity).reversed()) {
      stack = alphabet.tree(cell, parameter, stack);
    }
    List<Tree> next = List.of(entering(closure, stack));
    for (int made = 0; made < HEAD_MOVES && !next.isEmpty(); made++) {
      if (next.getFirst().child(0).is(Kind.NAME)) {
        return next.getFirst();
      }
      next = machine.move(next.getFirst()).next();
    }
    return null;
  }
}
