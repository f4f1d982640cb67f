package lam.analysis.fold;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import lam.request.Shape;
import lam.types.graph.Alphabet;
import lam.types.graph.Label;
import lam.types.graph.Label.Kind;
import lam.types.graph.SpaceKam;
import lam.types.graph.Tree;
import org.jspecify.annotations.Nullable;

/**
 * Reads a result as data, as {@code --as} does: it applies a closure to two free names, and sees
 * which of them comes to the head. Each move looks at a bounded part of a state, so that the moves
 * also work on patterns.
 */
final class DataReader {
  /** No encoding passes more arguments to a name. */
  private static final int MOST_ARGUMENTS = 3;

  /**
   * The labels for reading one shape of data.
   *
   * @param running a state that runs such data on the two names
   * @param waiting a closure that is set aside, to be read in its turn
   * @param found the elements of a list so far, last first, above all that was set aside before
   */
  private record Level(
      Shape.Kind kind,
      @Nullable Level element,
      Label running,
      Label waiting,
      Label waitingCell,
      Label found,
      Label foundCell) {

    boolean isList() {
      return kind == Shape.Kind.LIST || kind == Shape.Kind.STRING || kind == Shape.Kind.SCOTT_LIST;
    }
  }

  private final Alphabet alphabet;
  private final SpaceKam rules;
  private final Map<Label, Level> levels = new HashMap<>();
  private final Level whole;
  private final Tree empty;
  private final Tree first;
  private final Tree second;
  private final Tree names;

  DataReader(Alphabet alphabet, SpaceKam rules, Shape shape) {
    this.alphabet = alphabet;
    this.rules = rules;
    whole = level(shape);
    empty = rules.tree(Kind.EMPTY);
    first = alphabet.tree(alphabet.label(Kind.NAME));
    second = alphabet.tree(alphabet.label(Kind.NAME));
    Tree below = alphabet.tree(alphabet.label(Kind.CELL), second, empty);
    names = alphabet.tree(alphabet.label(Kind.CELL), first, below);
  }

  /** The recursion follows the shape, which has a stated limit on its depth. */
  private Level level(Shape shape) {
    Shape element = shape.kind() == Shape.Kind.STRING ? Shape.parse("list:bool") : shape.element();
    var level =
        new Level(
            shape.kind(),
            element == null ? null : level(element),
            alphabet.other(3),
            alphabet.other(1),
            alphabet.label(Kind.CELL),
            alphabet.other(2),
            alphabet.label(Kind.CELL));
    List.of(level.running, level.waiting, level.found).forEach(it -> levels.put(it, level));
    return level;
  }

  /** The state that starts to read the result of the weak head run. */
  Tree start(Tree result) {
    return begin(whole, result, empty);
  }

  private Tree begin(@Nullable Level level, Tree closure, Tree aside) {
    if (level == null) {
      return rules.tree(Kind.RUN, closure, empty, aside);
    }
    return ask(level, closure, level.isList() ? alphabet.tree(level.found, empty, aside) : aside);
  }

  private Tree ask(Level level, Tree closure, Tree aside) {
    return alphabet.tree(level.running, closure, names, aside);
  }

  /** The state after a move that runs no code, or null if the move is none of this reader's. */
  @Nullable Tree between(Tree state) {
    if (state.is(Kind.ARGUMENTS)) {
      Level owner = levels.get(state.child(0).label());
      return owner == null ? null : begin(owner.element, state.child(0).child(0), state.child(1));
    }
    Level level = levels.get(state.label());
    if (level == null || state.label() != level.found) {
      return null;
    }
    // A list has ended. Its elements are set aside one by one, so that the first comes out on top.
    Tree elements = state.child(0);
    if (elements.is(Kind.EMPTY)) {
      return takeUp(state.child(1));
    }
    Tree waiting = alphabet.tree(level.waiting, elements.child(0));
    return alphabet.tree(
        level.found, elements.child(1), alphabet.tree(level.waitingCell, waiting, state.child(1)));
  }

  private Tree takeUp(Tree aside) {
    return rules.tree(Kind.ARGUMENTS, empty, aside);
  }

  /** What follows when data has come to a name. Malformed data ends the work, and gives null. */
  @Nullable Tree answered(Tree state) {
    Level level = requireNonNull(levels.get(state.label()));
    var arguments = new ArrayList<Tree>();
    for (Tree stack = state.child(1); !stack.is(Kind.EMPTY); stack = stack.child(1)) {
      if (arguments.size() == MOST_ARGUMENTS) {
        return null;
      }
      arguments.add(stack.child(0));
    }
    int toFirst = state.child(0) == first ? arguments.size() : -1;
    int toSecond = state.child(0) == second ? arguments.size() : -1;
    Tree aside = state.child(2);
    return switch (level.kind) {
      case BOOL -> toFirst == 0 || toSecond == 0 ? takeUp(aside) : null;
      case NAT ->
          toFirst == 1
              ? alphabet.tree(level.running, arguments.getFirst(), empty, aside)
              : toSecond == 0 ? takeUp(aside) : null;
      case SCOTT_NAT ->
          toSecond == 1
              ? ask(level, arguments.getFirst(), aside)
              : toFirst == 0 ? takeUp(aside) : null;
      case LIST, STRING ->
          toFirst == 3 ? found(level, arguments, aside) : toSecond == 0 ? aside : null;
      case SCOTT_LIST ->
          toSecond == 2 ? found(level, arguments, aside) : toFirst == 0 ? aside : null;
    };
  }

  /** Sets a list's head aside, and goes on with its tail. */
  private Tree found(Level level, List<Tree> parts, Tree soFar) {
    Label found = soFar.label();
    Tree elements = alphabet.tree(level.foundCell, parts.get(0), soFar.child(0));
    return ask(level, parts.get(1), alphabet.tree(found, elements, soFar.child(1)));
  }
}
