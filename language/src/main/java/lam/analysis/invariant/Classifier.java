package lam.analysis.invariant;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import lam.analysis.fold.TreeMachine;
import lam.types.graph.Alphabet;
import lam.types.graph.Label;
import lam.types.graph.Tree;

/**
 * Puts each closure into one of finitely many classes. It is a deterministic tree automaton, built
 * as it is used: the class of a closure follows from its label and the classes of its entries.
 *
 * <p>The first closure of a class is its example. A new combination of a label and classes is tried
 * out on their examples, and joins the class whose example looks and behaves the same.
 */
final class Classifier {
  /**
   * What the closures of one class have in common.
   *
   * @param exact so many closures, the first to be made, each get a class of their own
   * @param height the levels of labels that are the same
   * @param levels the levels of their Böhm trees that are the same
   * @param arity the number of names that each node of a Böhm tree is applied to
   */
  record Likeness(int exact, int height, int levels, int arity) {}

  private final Alphabet alphabet;
  private final Behaviours behaviours;
  private final Likeness likeness;
  private final List<Tree> examples = new ArrayList<>();
  private final Map<Tree, Integer> classes = new HashMap<>();
  private final Map<List<Object>, Integer> byTraits = new HashMap<>();

  Classifier(TreeMachine machine, Likeness likeness) {
    alphabet = machine.alphabet();
    behaviours = new Behaviours(machine);
    this.likeness = likeness;
  }

  /** The class of the closures that have a label, and entries of these classes. */
  int classOf(Label label, List<Integer> entries) {
    Tree closure = alphabet.tree(label, entries.stream().map(examples::get).toList());
    Integer known = classes.get(closure);
    if (known == null) {
      List<Object> traits = examples.size() < likeness.exact ? List.of(closure) : traits(closure);
      known = byTraits.computeIfAbsent(traits, _ -> examples.size());
      if (known == examples.size()) {
        examples.add(closure);
      }
      classes.put(closure, known);
    }
    return known;
  }

  /** Tells whether the example of a class has a normal form that is found quickly. */
  boolean isEasy(int number) {
    return behaviours.isEasy(examples.get(number));
  }

  private List<Object> traits(Tree closure) {
    var traits = new ArrayList<Object>();
    List<Tree> level = List.of(closure);
    for (int depth = 0; depth < likeness.height; depth++) {
      alphabet.spend(level.size());
      level.forEach(tree -> traits.add(tree.label()));
      level = level.stream().flatMap(tree -> tree.children().stream()).toList();
    }
    if (likeness.levels > 0) {
      traits.add(behaviours.boehmTree(closure, likeness.levels, likeness.arity));
      traits.add(behaviours.isEasy(closure));
    }
    return traits;
  }
}
