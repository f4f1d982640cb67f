package lam.analysis.fold;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lam.cost.Transition;
import lam.machine.Code;
import lam.machine.Store;
import lam.machine.nodes.Block;
import lam.machine.nodes.CodeTable;
import lam.machine.nodes.TransitionNode;
import lam.term.Term;
import lam.types.graph.Alphabet;
import lam.types.graph.Label;
import lam.types.graph.Tree;
import org.jspecify.annotations.Nullable;

/**
 * The store on which the nodes run a pattern. A closure is a tree, whose label is the position of
 * its code. The store keeps no sizes, since the checker works those out from the trees.
 */
final class TreeStore implements Store<Tree> {
  /**
   * How far a run through one block has come.
   *
   * @param states each state from which a transition was made, as its environment and its stack
   * @param focus the closure that is entered next, or the abstraction of a final state
   */
  record Run(List<List<Tree>> states, Tree focus, Tree stack, boolean isFinal) {}

  private final Alphabet alphabet;

  /** The position of each label of a closure, a stack cell or a production. */
  private final Map<Label, Position> positions = new HashMap<>();

  private final Map<Label, Block> blocks = new HashMap<>();

  /** By value: the labels of the cells that hold a function which waits for its argument. */
  private final Set<Label> waiting = new HashSet<>();

  // The state within the current block. All of these are set when a block is entered.
  private Tree[] slots = {};
  private @Nullable Position position;
  private List<Tree> holes = List.of();
  private @Nullable Tree stack;
  private @Nullable Tree entered;

  TreeStore(Alphabet alphabet) {
    this.alphabet = alphabet;
  }

  /** The closure of a whole program, with these values in its holes. */
  Tree program(Block code, List<Tree> inputs) {
    return alphabet.tree(closureLabel(new Position(code.term(), null), code), inputs);
  }

  /** The label of a production of an input. */
  Label production(Term term, int size) {
    Label label = alphabet.input(term, size);
    positions.put(label, new Position(term, null));
    return label;
  }

  /** Null for a label that stands for no code. */
  @Nullable Position positionOf(Label label) {
    return positions.get(label);
  }

  /**
   * Makes the transitions of a closure's block with the nodes of a table.
   *
   * @param name the argument for an abstraction that has none; without it, the run ends there
   */
  Run run(Tree closure, Tree firstStack, CodeTable table, @Nullable Tree name) {
    TransitionNode node = load(closure, table);
    stack = firstStack;
    var states = new ArrayList<List<Tree>>();
    while (!Alphabet.isHole(node.site().term())) {
      boolean isAbstraction = node.kind().isBeta();
      if (isAbstraction && stack().is(Label.Kind.EMPTY)) {
        if (name == null) {
          return new Run(states, close(node.rest(), node.environment()), stack(), true);
        }
        push(name);
      }
      TransitionNode ret = node.ret();
      node = ret != null && waiting.contains(stack().label()) ? ret : node;
      List<Tree> parts = entries(node.environment());
      parts.add(stack());
      states.add(parts);
      node.apply(this);
      if (!node.hasNext()) {
        return new Run(states, requireNonNull(entered), stack(), false);
      } else if (node.kind() == Transition.SEA) {
        waiting.add(stack().label());
      }
      descend(node.kind() == Transition.SEA ? 1 : 0);
      node = node.next();
    }
    // By value, the machine goes into an argument, which may be a hole. The next run fills it.
    return new Run(states, close(node.rest(), node.environment()), stack(), false);
  }

  /** Enters a closure. If its code is a hole, the production in that hole is what runs. */
  private TransitionNode load(Tree closure, CodeTable table) {
    Block made = requireNonNull(blocks.get(closure.label()));
    int entries = made.freeIndices().length;
    boolean isHole = Alphabet.isHole(made.term());
    Tree code = isHole ? closure.child(entries) : closure;
    position = requireNonNull(positions.get(code.label()));
    holes = code.children().subList(isHole ? 0 : entries, code.children().size());
    Block block = made.table() == table && !isHole ? made : table.alike(made, position.term);
    TransitionNode first = block.first();
    slots = Arrays.copyOf(closure.children().toArray(new Tree[0]), block.slotCount());
    return first;
  }

  /** Goes on in a part of the current term, and keeps the values of that part's holes. */
  private void descend(int part) {
    holes = holesOf(part);
    position = position().part(part);
  }

  private List<Tree> holesOf(int part) {
    int inFirst = holes.isEmpty() ? 0 : alphabet.holes(position().part(0).term);
    return part == 0 ? holes.subList(0, inFirst) : holes.subList(inFirst, holes.size());
  }

  private Position position() {
    return requireNonNull(position);
  }

  private Tree stack() {
    return requireNonNull(stack);
  }

  private List<Tree> entries(int[] captured) {
    var entries = new ArrayList<Tree>(captured.length + 2);
    for (int slot : captured) {
      entries.add(slots[slot]);
    }
    return entries;
  }

  private Label closureLabel(Position at, Block code) {
    if (at.closure == null) {
      at.closure = alphabet.closure(at.term);
      positions.put(at.closure, at);
      blocks.put(at.closure, code);
    }
    return at.closure;
  }

  @Override
  public Tree lookup(int slot) {
    return slots[slot];
  }

  @Override
  public void bind(int slot, Tree closure) {
    slots[slot] = closure;
  }

  @Override
  public void push(Tree closure) {
    Position at = position();
    if (at.cell == null) {
      at.cell = alphabet.label(Label.Kind.CELL);
      positions.put(at.cell, at);
    }
    stack = alphabet.tree(at.cell, closure, stack());
  }

  @Override
  public Tree pop() {
    Tree top = stack().child(0);
    stack = stack().child(1);
    return top;
  }

  /** The code is the current term itself, or by value its function, or by name its argument. */
  @Override
  public Tree close(Code code, int[] captured) {
    boolean isCurrent = code.term() == position().term;
    int part = code.waits() ? 0 : 1;
    List<Tree> children = entries(captured);
    children.addAll(isCurrent ? holes : holesOf(part));
    Position at = isCurrent ? position() : position().part(part);
    return alphabet.tree(closureLabel(at, (Block) code), children);
  }

  @Override
  public void enter(Tree closure) {
    entered = closure;
  }

  @Override
  public void gain(Tree closure) {}

  @Override
  public void lose(Tree closure) {}

  @Override
  public void gainPointer(Code code) {}
}
