package lam.types.graph;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lam.term.Dag;

/** Writes the measures of trees as polynomials in the measures of those trees' variables. */
public final class Measuring {
  private static final Polynomial<TreeMeasure> ZERO = new Polynomial<>();
  private static final Polynomial<TreeMeasure> ONE = Polynomial.of(Rational.ONE);
  private static final Polynomial<TreeMeasure> BASE = Polynomial.of(TreeMeasure.BASE);

  private final Alphabet alphabet;
  private final List<Grammar> grammars;
  private final Set<Label> marks;
  private final Map<Tree, Polynomial<TreeMeasure>> powers = new HashMap<>();

  /** For each kind and tree: the measure of each label that may occur in the tree. */
  private final Map<TreeMeasure.Kind, Map<Tree, Map<Label, Polynomial<TreeMeasure>>>> sums =
      new EnumMap<>(TreeMeasure.Kind.class);

  /** {@code grammars} are those of the trees' variables. */
  public Measuring(Alphabet alphabet, List<Grammar> grammars, Set<Label> marks) {
    this.alphabet = alphabet;
    this.grammars = grammars;
    this.marks = marks;
  }

  /** Whether a tree of the grammar may have a mark. */
  public static boolean hasMarks(Grammar grammar, Set<Label> marks) {
    return marks.stream().anyMatch(grammar::has);
  }

  /** A node's potential, where each of the node's variables has a tree as its value. */
  public Polynomial<TreeMeasure> of(Polynomial<TreeMeasure> potential, List<Tree> values) {
    var sum = new Polynomial<TreeMeasure>();
    potential.terms().forEach((monomial, weight) -> sum.add(weight, of(monomial, values)));
    return sum;
  }

  /** The same for one monomial. The caller must not change the result. */
  public Polynomial<TreeMeasure> of(List<TreeMeasure> monomial, List<Tree> values) {
    Polynomial<TreeMeasure> product = ONE;
    for (TreeMeasure measure : monomial) {
      Refuted.unless(measure.variable() < values.size(), "a measure has no such variable");
      Tree value = values.get(measure.variable());
      product =
          times(
              product,
              measure.kind() == TreeMeasure.Kind.POWER
                  ? power(value)
                  : sums(measure.kind(), value)
                      .getOrDefault(alphabet.label(measure.label()), ZERO));
    }
    return product;
  }

  private Polynomial<TreeMeasure> times(
      Polynomial<TreeMeasure> left, Polynomial<TreeMeasure> right) {
    alphabet.spend(1 + (long) left.terms().size() * right.terms().size());
    return left == ONE ? right : right == ONE ? left : left.times(right);
  }

  private Polynomial<TreeMeasure> power(Tree root) {
    return Dag.<Tree, Polynomial<TreeMeasure>>fold(
        root,
        powers,
        Tree::children,
        (tree, children) -> {
          if (tree.isVariable()) {
            return hasMarks(grammars.get(tree.variable()), marks)
                ? Polynomial.variable(TreeMeasure.power(tree.variable()))
                : ONE;
          }
          return children.stream().reduce(marks.contains(tree.label()) ? BASE : ONE, this::times);
        });
  }

  private Map<Label, Polynomial<TreeMeasure>> sums(TreeMeasure.Kind kind, Tree root) {
    Map<Tree, Map<Label, Polynomial<TreeMeasure>>> known =
        sums.computeIfAbsent(kind, _ -> new HashMap<>());
    Map<Label, Polynomial<TreeMeasure>> found = known.get(root);
    return found != null
        ? found
        : Dag.<Tree, Map<Label, Polynomial<TreeMeasure>>>fold(
            root,
            known,
            Tree::children,
            (tree, children) ->
                tree.isVariable() ? ofVariable(kind, tree.variable()) : add(kind, tree, children));
  }

  /** In a tree without marks every power is 1, so each kind of sum is the plain count. */
  private Map<Label, Polynomial<TreeMeasure>> ofVariable(TreeMeasure.Kind kind, int variable) {
    Grammar grammar = grammars.get(variable);
    TreeMeasure.Kind actual = hasMarks(grammar, marks) ? kind : TreeMeasure.Kind.COUNT;
    var result = new HashMap<Label, Polynomial<TreeMeasure>>();
    for (Label label : grammar.labels()) {
      result.put(label, Polynomial.variable(new TreeMeasure(variable, actual, label.number())));
    }
    return result;
  }

  /** The sums of a tree, from those of its children. */
  private Map<Label, Polynomial<TreeMeasure>> add(
      TreeMeasure.Kind kind, Tree tree, List<Map<Label, Polynomial<TreeMeasure>>> children) {
    var result = new HashMap<Label, Polynomial<TreeMeasure>>();
    Polynomial<TreeMeasure> own = kind == TreeMeasure.Kind.UP ? power(tree.children()) : ONE;
    result.put(tree.label(), new Polynomial<TreeMeasure>().add(own));
    for (int i = 0; i < children.size(); i++) {
      var siblings = new ArrayList<>(tree.children());
      siblings.remove(i);
      Polynomial<TreeMeasure> factor =
          kind == TreeMeasure.Kind.UP
              ? power(siblings)
              : kind == TreeMeasure.Kind.DOWN && marks.contains(tree.label()) ? BASE : ONE;
      children
          .get(i)
          .forEach(
              (label, sum) ->
                  result.computeIfAbsent(label, _ -> new Polynomial<>()).add(times(factor, sum)));
    }
    return result;
  }

  private Polynomial<TreeMeasure> power(List<Tree> trees) {
    return trees.stream().map(this::power).reduce(ONE, this::times);
  }
}
