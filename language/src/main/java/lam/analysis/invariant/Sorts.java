package lam.analysis.invariant;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import lam.term.Dag;
import lam.types.graph.Alphabet;
import lam.types.graph.Label;
import lam.types.graph.Tree;

/**
 * A tree grammar that grows to cover the states that it is shown. It has a sort for each class of
 * closures, and a sort for the stacks with which that class is entered.
 *
 * <p>The stacks are kept exactly, as words over the classes, in the way of the post* algorithm for
 * pushdown systems. So all that is lost is the difference between the closures of one class.
 */
final class Sorts {
  /** How the trees that are shown stand for sorts, and how they are written down. */
  interface Naming {
    Sort sortOf(Tree variable);

    /** The tree that is made by a production from these children. */
    Tree tree(Tree production, List<Tree> children);
  }

  /** A tree, as a {@link Naming} writes it, and a sort that it lies in. */
  record Member(Sort sort, Tree tree) {}

  /**
   * The stacks that lie below a top cell with a closure of {@code top} in those of {@code stacks}.
   */
  private record Below(Sort stacks, Sort top) {}

  private final Alphabet alphabet;
  private final Classifier classifier;
  private final Label cell;
  private final BiConsumer<Sort, Tree> onGrowth;

  private final List<Sort> all = new ArrayList<>();
  private final Map<Integer, Sort> byClass = new HashMap<>();
  private final Map<Sort, Integer> classes = new HashMap<>();
  private final Map<Sort, Sort> stacks = new HashMap<>();
  private final Map<Below, Sort> rests = new HashMap<>();

  /** {@code onGrowth} is told of each production that a sort gains. */
  Sorts(Alphabet alphabet, Classifier classifier, BiConsumer<Sort, Tree> onGrowth) {
    this.alphabet = alphabet;
    this.classifier = classifier;
    this.onGrowth = onGrowth;
    cell = alphabet.label(Label.Kind.CELL);
  }

  List<Sort> all() {
    return all;
  }

  /** The sort that a production's child stands for. */
  Sort of(Tree variable) {
    return all.get(variable.variable());
  }

  /** The number that the classifier gives to the closures of a sort. */
  int classOf(Sort closures) {
    return requireNonNull(classes.get(closures));
  }

  private Sort fresh() {
    all.add(new Sort(alphabet.variable(all.size())));
    return all.getLast();
  }

  /** Adds a closure, and each closure inside it, to the sort of its class. */
  Member addClosure(Tree closure, Naming naming, Map<Tree, Member> known) {
    return Dag.<Tree, Member>fold(
        closure,
        known,
        Tree::children,
        (tree, entries) -> {
          if (tree.isVariable()) {
            return new Member(naming.sortOf(tree), tree);
          }
          int number =
              classifier.classOf(
                  tree.label(), entries.stream().map(it -> classOf(it.sort)).toList());
          Sort sort = byClass.computeIfAbsent(number, _ -> fresh());
          classes.put(sort, number);
          Tree production =
              alphabet.tree(tree.label(), entries.stream().map(it -> it.sort.variable).toList());
          add(sort, production);
          return new Member(
              sort, naming.tree(production, entries.stream().map(Member::tree).toList()));
        });
  }

  /** Adds a stack to those with which the closures of a sort are entered. */
  Member addStack(Sort entered, Tree stack, Naming naming, Map<Tree, Member> known) {
    Sort whole = stacks.computeIfAbsent(entered, _ -> fresh());
    var cells = new ArrayDeque<Tree>();
    var closures = new ArrayDeque<Tree>();
    Sort sort = whole;
    Tree rest = stack;
    while (!rest.isVariable() && rest.is(Label.Kind.CELL)) {
      Member top = addClosure(rest.child(0), naming, known);
      rest = rest.child(1);
      Sort below =
          rest.isVariable()
              ? naming.sortOf(rest)
              : rests.computeIfAbsent(new Below(sort, top.sort), _ -> fresh());
      cells.push(alphabet.tree(cell, top.sort.variable, below.variable));
      closures.push(top.tree);
      add(sort, cells.element());
      sort = below;
    }
    if (stack.isVariable()) {
      include(naming.sortOf(stack), whole);
    } else if (!rest.isVariable()) {
      add(sort, rest);
      rest = naming.tree(rest, List.of());
    }
    while (!cells.isEmpty()) {
      rest = naming.tree(cells.pop(), List.of(closures.pop(), rest));
    }
    return new Member(whole, rest);
  }

  private void include(Sort narrow, Sort wide) {
    if (narrow.wider.add(wide)) {
      List.copyOf(narrow.productions).forEach(production -> add(wide, production));
    }
  }

  private void add(Sort first, Tree production) {
    for (var todo = new ArrayDeque<>(List.of(first)); !todo.isEmpty(); ) {
      Sort sort = todo.pop();
      alphabet.spend(1);
      if (sort.productions.add(production)) {
        onGrowth.accept(sort, production);
        todo.addAll(sort.wider);
      }
    }
  }
}
