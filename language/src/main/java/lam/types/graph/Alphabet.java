package lam.types.graph;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.LongConsumer;
import lam.term.Dag;
import lam.term.FreeIndices;
import lam.term.Term;
import lam.term.Terms;
import org.jspecify.annotations.Nullable;

/** The labels of one proof, and the trees and the arcs of grammars that are made of them. */
public final class Alphabet {
  /** A term of a family has a few holes. Shared subterms could make a forged one have billions. */
  private static final int MAX_HOLES = 10_000;

  /** Trees with the label {@code parent} may have one with the label {@code child} here. */
  public record Arc(int number, Label parent, int position, Label child) {}

  private final LongConsumer work;
  private final List<Label> labels = new ArrayList<>();
  private final List<Arc> arcs = new ArrayList<>();

  /** By a label's number and a position: the arcs from there, by their children. */
  private final List<List<Map<Label, Arc>>> arcsFrom = new ArrayList<>();

  private final Map<Tree, Tree> trees = new HashMap<>();
  private final Map<Term, Integer> holes = new IdentityHashMap<>();
  private final Map<Term, int[]> freeIndices = new IdentityHashMap<>();

  /** {@code work} is told of all work on these labels, in small units, and may throw to stop it. */
  public Alphabet(LongConsumer work) {
    this.work = work;
  }

  public void spend(long units) {
    work.accept(units);
  }

  /** A new label of a kind that has no term. */
  public Label label(Label.Kind kind) {
    int arity =
        switch (kind) {
          case NAME, EMPTY -> 0;
          case CELL, ARGUMENTS -> 2;
          case RUN -> 3;
          case CLOSURE, INPUT, OTHER -> throw new IllegalArgumentException("no arity for " + kind);
        };
    return add(kind, null, arity, 0);
  }

  public Label closure(Term term) {
    return add(Label.Kind.CLOSURE, term, freeIndices(term).length + holes(term), 0);
  }

  public Label input(Term production, int size) {
    return add(Label.Kind.INPUT, production, holes(production), size);
  }

  public Label other(int arity) {
    return add(Label.Kind.OTHER, null, arity, 0);
  }

  /** A new label that the machine cannot tell from an old one. */
  public Label alias(Label old) {
    return add(old.kind(), old.term(), old.arity(), old.inputSize());
  }

  private Label add(Label.Kind kind, @Nullable Term term, int arity, int inputSize) {
    spend(1L + arity);
    labels.add(new Label(labels.size(), kind, term, arity, inputSize));
    var positions = new ArrayList<Map<Label, Arc>>();
    while (positions.size() < arity) {
      positions.add(new HashMap<>(2));
    }
    arcsFrom.add(positions);
    return labels.getLast();
  }

  public Label label(int number) {
    return labels.get(number);
  }

  Arc arc(int number) {
    return arcs.get(number);
  }

  public Arc arc(Label parent, int position, Label child) {
    Map<Label, Arc> known = arcsFrom.get(parent.number()).get(position);
    Arc arc = known.get(child);
    if (arc == null) {
      arc = new Arc(arcs.size(), parent, position, child);
      arcs.add(arc);
      known.put(child, arc);
    }
    return arc;
  }

  /** The arcs from one position of a label that any grammar has. */
  Iterable<Arc> arcsFrom(Label parent, int position) {
    return arcsFrom.get(parent.number()).get(position).values();
  }

  public Tree variable(int number) {
    return interned(new Tree(null, number, List.of()));
  }

  public Tree tree(Label label, Tree... children) {
    return tree(label, List.of(children));
  }

  public Tree tree(Label label, List<Tree> children) {
    Refuted.unless(children.size() == label.arity(), "a label has a wrong number of children");
    return interned(new Tree(label, -1, children));
  }

  private Tree interned(Tree fresh) {
    spend(1L + fresh.children().size());
    Tree known = trees.putIfAbsent(fresh, fresh);
    return known == null ? fresh : known;
  }

  /** The trees, with a value in the place of each variable. */
  public List<Tree> substitute(List<Tree> roots, IntFunction<Tree> values) {
    var known = new HashMap<Tree, Tree>();
    var results = new ArrayList<Tree>(roots.size());
    for (Tree root : roots) {
      results.add(
          Dag.<Tree, Tree>fold(
              root,
              known,
              tree -> tree.hasVariables() ? tree.children() : List.of(),
              (tree, children) ->
                  tree.isVariable()
                      ? values.apply(tree.variable())
                      : tree.hasVariables() ? tree(tree.label(), children) : tree));
    }
    return results;
  }

  public int[] freeIndices(Term term) {
    return FreeIndices.of(term, freeIndices, work::accept);
  }

  /**
   * Whether a term is a hole, where a part of an input goes. A hole is a free name, applied to the
   * variables that the part has free.
   */
  public static boolean isHole(Term term) {
    return term instanceof Term.Free
        || (term instanceof Term.App last
            && last.function() instanceof Term.App first
            && first.function() instanceof Term.Free);
  }

  /** How many holes a term has. */
  public int holes(Term root) {
    if (!root.hasFreeName()) {
      return 0;
    }
    return Dag.<Term, Integer>fold(
        root,
        holes,
        term -> term.hasFreeName() && !isHole(term) ? Terms.children(term) : List.of(),
        (term, counts) -> {
          int count = isHole(term) ? 1 : counts.stream().mapToInt(it -> it).sum();
          Refuted.unless(count <= MAX_HOLES, "a term has more than " + MAX_HOLES + " holes");
          return count;
        });
  }
}
