package lam.analysis.fold;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import lam.term.Dag;
import lam.types.graph.Alphabet;
import lam.types.graph.Label;
import lam.types.graph.Tree;
import org.jspecify.annotations.Nullable;

/**
 * Decides which states share a node. The key of a state is its tree, cut off at recursive labels.
 * There are only finitely many keys, which is why folding ends.
 */
public final class Keys {
  /**
   * A label may nest this much deeper in a key than in any real run before it counts as recursive.
   */
  private static final int TOLERANCE = 2;

  /**
   * How much of a state its key shows. A finer key gives better bounds, and a larger graph.
   *
   * @param recursions how many recursive labels are kept on each path
   * @param height how many labels of any kind are kept on each path below the state's own parts
   * @param showsInputs whether the key tells what has been read of the inputs
   */
  public record Detail(int recursions, int height, boolean showsInputs) {
    public static final int ANY_HEIGHT = Integer.MAX_VALUE;
  }

  /** A subtree, with what is left of the detail on the path to it. */
  private record Part(Tree tree, int recursions, int height) {
    // These two are written out, since a record's own take milliseconds to link at start-up.
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Part it
          && tree == it.tree
          && recursions == it.recursions
          && height == it.height;
    }

    @Override
    public int hashCode() {
      return tree.hashCode() + 31 * recursions + height;
    }
  }

  private final Alphabet alphabet;
  private final Nesting observed;
  private final Detail detail;
  private final Set<Label> recursive = new TreeSet<>(Comparator.comparingInt(Label::number));

  /** Where a key is cut, it has a variable whose number stands for the labels that may follow. */
  private final Map<List<Label>, Tree> cuts = new HashMap<>();

  /** A label is taken to be recursive if it nests deeper in the longer runs than in the shorter. */
  public Keys(Alphabet alphabet, Nesting shorter, Nesting longer, Detail detail) {
    this.alphabet = alphabet;
    observed = longer;
    this.detail = detail;
    longer
        .depths()
        .forEach(
            (label, depth) -> {
              if (depth > Math.max(1, shorter.of(label))) {
                recursive.add(label);
              }
            });
  }

  public Set<Label> recursive() {
    return recursive;
  }

  /** The closure that a state enters always shows its label, since that is the code that runs. */
  Tree of(StatePattern pattern) {
    var known = new HashMap<Part, Tree>();
    Tree state = pattern.state();
    if (state.isVariable()) {
      return cut(state, pattern, known);
    }
    var parts = new ArrayList<Tree>();
    for (Tree part : state.children()) {
      if (parts.isEmpty() && TreeMachine.enters(state)) {
        var entries = new ArrayList<Tree>();
        part.children().forEach(entry -> entries.add(cut(entry, pattern, known)));
        parts.add(alphabet.tree(part.label(), entries));
      } else {
        parts.add(cut(part, pattern, known));
      }
    }
    return alphabet.tree(state.label(), parts);
  }

  private Tree cut(Tree root, StatePattern pattern, Map<Part, Tree> known) {
    return Dag.<Part, Tree>fold(
        new Part(root, detail.recursions, detail.height),
        known,
        this::children,
        (part, children) -> {
          if (!isCut(part)) {
            return alphabet.tree(part.tree.label(), children);
          }
          List<Label> roots =
              part.tree.isVariable()
                  ? pattern.grammars().get(part.tree.variable()).roots()
                  : List.of(part.tree.label());
          boolean isHidden =
              part.height == 0
                  || (!detail.showsInputs && roots.getFirst().kind() == Label.Kind.INPUT);
          return cuts.computeIfAbsent(
              isHidden ? List.of() : roots, _ -> alphabet.variable(cuts.size()));
        });
  }

  private boolean isCut(Part part) {
    return part.tree.isVariable()
        || part.height == 0
        || (part.recursions == 0 && recursive.contains(part.tree.label()))
        || (!detail.showsInputs && part.tree.is(Label.Kind.INPUT));
  }

  private List<Part> children(Part part) {
    var parts = new ArrayList<Part>();
    if (!isCut(part)) {
      int recursions = part.recursions - (recursive.contains(part.tree.label()) ? 1 : 0);
      int height = part.height == Detail.ANY_HEIGHT ? part.height : part.height - 1;
      part.tree.children().forEach(child -> parts.add(new Part(child, recursions, height)));
    }
    return parts;
  }

  /**
   * Looks in a new key for labels that turn out to be recursive, though real runs did not show it.
   * Tells whether there were any, in which case all earlier keys are out of date.
   */
  boolean learnFrom(Tree key) {
    var nesting = new Nesting(alphabet);
    nesting.show(key);
    int before = recursive.size();
    nesting
        .depths()
        .forEach(
            (label, depth) -> {
              if (depth > observed.of(label) + TOLERANCE + detail.recursions) {
                recursive.add(label);
              }
            });
    return recursive.size() > before;
  }
}
