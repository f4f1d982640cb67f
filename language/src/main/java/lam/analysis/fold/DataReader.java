package lam.analysis.fold;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import lam.request.Shape;
import lam.term.DataType;
import lam.types.graph.Alphabet;
import lam.types.graph.Label;
import lam.types.graph.Label.Kind;
import lam.types.graph.SpaceKam;
import lam.types.graph.Tree;
import org.jspecify.annotations.Nullable;

/**
 * Reads a result as data, as {@code --as} does: it applies a closure to free names, and sees which
 * of them comes to the head. Each move looks at a bounded part of a state, so that the moves also
 * work on patterns.
 */
final class DataReader {
  /** No built-in encoding passes more arguments to a name. */
  private static final int MOST_ARGUMENTS = 3;

  /**
   * The labels for reading one shape of data.
   *
   * @param running a state that runs such data on its names
   * @param waiting a closure that is set aside, to be read in its turn
   * @param found the elements of a list so far, last first, above all that was set aside before
   */
  private record Level(
      Shape shape, Label running, Label waiting, Label waitingCell, Label found, Label foundCell) {

    boolean isList() {
      return switch (shape.kind()) {
        case LIST, STRING, SCOTT_LIST, BINARY, BYTE -> true;
        case NAT, BOOL, SCOTT_NAT, DECLARED -> false;
      };
    }
  }

  private record Field(Label waiting, Label cell) {}

  private final Alphabet alphabet;
  private final SpaceKam rules;
  private final Map<Label, Level> levels = new HashMap<>();
  private final Map<Shape, Level> byShape = new HashMap<>();

  /** For the label of each closure that is set aside, its shape, or none for a normal form. */
  private final Map<Label, Optional<Shape>> waitingFor = new HashMap<>();

  /** The labels that set each field of a constructor aside. */
  private final Map<DataType.Constructor, List<Field>> fields = new HashMap<>();

  private final Shape octet = Shape.of(Shape.Kind.BYTE);
  private final List<Tree> names = new ArrayList<>();
  private final Map<Integer, Tree> stacksOfNames = new HashMap<>();
  private final Level whole;
  private final Tree empty;

  DataReader(Alphabet alphabet, SpaceKam rules, Shape shape) {
    this.alphabet = alphabet;
    this.rules = rules;
    whole = level(shape);
    empty = rules.tree(Kind.EMPTY);
  }

  private Level level(Shape shape) {
    Level level = byShape.get(shape);
    if (level == null) {
      Shape element = shape.kind() == Shape.Kind.STRING ? octet : shape.element();
      level =
          new Level(
              shape,
              alphabet.other(3),
              waiting(element),
              alphabet.label(Kind.CELL),
              alphabet.other(2),
              alphabet.label(Kind.CELL));
      byShape.put(shape, level);
      levels.put(level.running, level);
      levels.put(level.found, level);
    }
    return level;
  }

  /** A new label for a closure that is set aside, to be read in this shape or as a normal form. */
  private Label waiting(@Nullable Shape shape) {
    Label label = alphabet.other(1);
    waitingFor.put(label, Optional.ofNullable(shape));
    return label;
  }

  /** The name that data gets as its argument number {@code index}. */
  private Tree name(int index) {
    while (names.size() <= index) {
      names.add(alphabet.tree(alphabet.label(Kind.NAME)));
    }
    return names.get(index);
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
    int count =
        level.shape.kind() == Shape.Kind.DECLARED ? level.shape.type().constructors().size() : 2;
    return alphabet.tree(
        level.running, closure, stacksOfNames.computeIfAbsent(count, this::names), aside);
  }

  private Tree names(int count) {
    Tree stack = empty;
    for (int i = count - 1; i >= 0; i--) {
      stack = alphabet.tree(alphabet.label(Kind.CELL), name(i), stack);
    }
    return stack;
  }

  /** The state after a move that runs no code, or null if the move is none of this reader's. */
  @Nullable Tree between(Tree state) {
    if (state.is(Kind.ARGUMENTS)) {
      Optional<Shape> shape = waitingFor.get(state.child(0).label());
      return shape == null
          ? null
          : begin(shape.map(this::level).orElse(null), state.child(0).child(0), state.child(1));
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
    DataType.Constructor made = constructor(level.shape, state.child(0));
    int most = made == null ? MOST_ARGUMENTS : made.fields().size();
    var arguments = new ArrayList<Tree>();
    for (Tree stack = state.child(1); !stack.is(Kind.EMPTY); stack = stack.child(1)) {
      if (arguments.size() == most) {
        return null;
      }
      arguments.add(stack.child(0));
    }
    int toFirst = state.child(0) == name(0) ? arguments.size() : -1;
    int toSecond = state.child(0) == name(1) ? arguments.size() : -1;
    Tree aside = state.child(2);
    return switch (level.shape.kind()) {
      case DECLARED ->
          made != null && arguments.size() == most
              ? constructed(level.shape, made, arguments, aside)
              : null;
      case BOOL -> toFirst == 0 || toSecond == 0 ? takeUp(aside) : null;
      case NAT ->
          toFirst == 1
              ? alphabet.tree(level.running, arguments.getFirst(), empty, aside)
              : toSecond == 0 ? takeUp(aside) : null;
      case SCOTT_NAT ->
          toSecond == 1
              ? ask(level, arguments.getFirst(), aside)
              : toFirst == 0 ? takeUp(aside) : null;
      case LIST, STRING, BINARY, BYTE ->
          toFirst == 3 ? found(level, arguments, aside) : toSecond == 0 ? aside : null;
      case SCOTT_LIST ->
          toSecond == 2 ? found(level, arguments, aside) : toFirst == 0 ? aside : null;
    };
  }

  private DataType.@Nullable Constructor constructor(Shape shape, Tree head) {
    int index = names.indexOf(head);
    return shape.kind() == Shape.Kind.DECLARED
            && index >= 0
            && index < shape.type().constructors().size()
        ? shape.type().constructors().get(index)
        : null;
  }

  /** Sets the fields of declared data aside, so that the first comes out on top. */
  private Tree constructed(Shape shape, DataType.Constructor made, List<Tree> parts, Tree below) {
    List<Field> labels =
        fields.computeIfAbsent(
            made,
            _ ->
                shape.fields(made.index()).stream()
                    .map(it -> new Field(waiting(it), alphabet.label(Kind.CELL)))
                    .toList());
    Tree aside = below;
    for (int i = parts.size() - 1; i >= 0; i--) {
      aside =
          alphabet.tree(
              labels.get(i).cell, alphabet.tree(labels.get(i).waiting, parts.get(i)), aside);
    }
    return takeUp(aside);
  }

  /** Sets a list's head aside, and goes on with its tail. */
  private Tree found(Level level, List<Tree> parts, Tree soFar) {
    Label found = soFar.label();
    Tree elements = alphabet.tree(level.foundCell, parts.get(0), soFar.child(0));
    return ask(level, parts.get(1), alphabet.tree(found, elements, soFar.child(1)));
  }
}
