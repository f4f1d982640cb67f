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
  private static final Polynomial<Measure> ZERO = new Polynomial<>();
  private static final Polynomial<Measure> ONE = Polynomial.of(Rational.ONE);
  private static final Polynomial<Measure> BASE = Polynomial.of(Measure.BASE);

  private final Alphabet alphabet;
  private final List<Grammar> grammars;
  private final Set<Label> marks;
  private final Map<Tree, Polynomial<Measure>> powers = new HashMap<>();

  /** For each kind and tree: the measure of each label that may occur in the tree. */
  private final Map<Measure.Kind, Map<Tree, Map<Label, Polynomial<Measure>>>> sums =
      new EnumMap<>(Measure.Kind.class);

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
  public Polynomial<Measure> of(Polynomial<Measure> potential, List<Tree> values) {
    var sum = new Polynomial<Measure>();
    potential.terms().forEach((monomial, weight) -> sum.add(weight, of(monomial, values)));
    return sum;
  }

  /** The same for one monomial. The caller must not change the result. */
  public Polynomial<Measure> of(List<Measure> monomial, List<Tree> values) {
    Polynomial<Measure> product = ONE;
    for (Measure measure : monomial) {
      Refuted.unless(measure.variable() < values.size(), "a measure has no such variable");
      Tree value = values.get(measure.variable());
      product =
          times(
              product,
              measure.kind() == Measure.Kind.POWER
                  ? power(value)
                  : sums(measure.kind(), value)
                      .getOrDefault(alphabet.label(measure.label()), ZERO));
    }
    return product;
  }

  private Polynomial<Measure> times(Polynomial<Measure> left, Polynomial<Measure> right) {
    alphabet.spend(1 + (long) left.terms().size() * right.terms().size());
    return left == ONE ? right : right == ONE ? left : left.times(right);
  }

  private Polynomial<Measure> power(Tree root) {
    return Dag.<Tree, Polynomial<Measure>>fold(
        root,
        powers,
        Tree::children,
        (tree, children) -> {
          if (tree.isVariable()) {
            return hasMarks(grammars.get(tree.variable()), marks)
                ? Polynomial.variable(Measure.power(tree.variable()))
                : ONE;
          }
          return children.stream().reduce(marks.contains(tree.label()) ? BASE : ONE, this::times);
        });
  }

  private Map<Label, Polynomial<Measure>> sums(Measure.Kind kind, Tree root) {
    Map<Tree, Map<Label, Polynomial<Measure>>> known =
        sums.computeIfAbsent(kind, _ -> new HashMap<>());
    Map<Label, Polynomial<Measure>> found = known.get(root);
    return found != null
        ? found
        : Dag.<Tree, Map<Label, Polynomial<Measure>>>fold(
            root,
            known,
            Tree::children,
            (tree, children) ->
                tree.isVariable() ? ofVariable(kind, tree.variable()) : add(kind, tree, children));
  }

  /** In a tree without marks every power is 1, so each kind of sum is the plain count. */
  private Map<Label, Polynomial<Measure>> ofVariable(Measure.Kind kind, int variable) {
    Grammar grammar = grammars.get(variable);
    Measure.Kind actual = hasMarks(grammar, marks) ? kind : Measure.Kind.COUNT;
    var result = new HashMap<Label, Polynomial<Measure>>();
    for (Label label : grammar.labels()) {
      result.put(label, Polynomial.variable(new Measure(variable, actual, label.number())));
    }
    return result;
  }

  /** The sums of a tree, from those of its children. */
  private Map<Label, Polynomial<Measure>> add(
      Measure.Kind kind, Tree tree, List<Map<Label, Polynomial<Measure>>> children) {
    var result = new HashMap<Label, Polynomial<Measure>>();
    Polynomial<Measure> own = kind == Measure.Kind.UP ? power(tree.children()) : ONE;
    result.put(tree.label(), new Polynomial<Measure>().add(own));
    for (int i = 0; i < children.size(); i++) {
      var siblings = new ArrayList<>(tree.children());
      siblings.remove(i);
      Polynomial<Measure> factor =
          kind == Measure.Kind.UP
              ? power(siblings)
              : kind == Measure.Kind.DOWN && marks.contains(tree.label()) ? BASE : ONE;
      children
          .get(i)
          .forEach(
              (label, sum) ->
                  result.computeIfAbsent(label, _ -> new Polynomial<>()).add(times(factor, sum)));
    }
    return result;
  }

  private Polynomial<Measure> power(List<Tree> trees) {
    return trees.stream().map(this::power).reduce(ONE, this::times);
  }
}
