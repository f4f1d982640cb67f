package lam.types.graph;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import lam.types.graph.Alphabet.Arc;
import org.jspecify.annotations.Nullable;

/**
 * A regular set of finite trees: those whose root has one of some labels, and in which each parent,
 * position and child form one of some arcs.
 */
public final class Grammar {
  private final Alphabet alphabet;
  private final BitSet roots;
  private final BitSet arcs;

  private @Nullable BitSet labels;
  private final Map<Label, List<Grammar>> children = new HashMap<>(2);

  private Grammar(Alphabet alphabet, BitSet roots, BitSet arcs) {
    alphabet.spend(1L + (roots.length() + arcs.length()) / Long.SIZE);
    this.alphabet = alphabet;
    this.roots = roots;
    this.arcs = arcs;
  }

  public static Grammar of(Alphabet alphabet, Collection<Label> roots, Collection<Arc> arcs) {
    var rootSet = new BitSet();
    var arcSet = new BitSet();
    roots.forEach(root -> rootSet.set(root.number()));
    arcs.forEach(arc -> arcSet.set(arc.number()));
    return new Grammar(alphabet, rootSet, arcSet);
  }

  /** The least grammar that has every instance of a tree whose variables have these grammars. */
  public static Grammar of(Alphabet alphabet, Tree root, List<Grammar> variables) {
    if (root.isVariable()) {
      return variables.get(root.variable());
    }
    var arcs = new BitSet();
    var seen = new HashSet<>(List.of(root));
    for (var todo = new ArrayDeque<>(seen); !todo.isEmpty(); ) {
      Tree parent = todo.pop();
      for (int i = 0; i < parent.children().size(); i++) {
        Tree child = parent.child(i);
        Grammar below = child.isVariable() ? variables.get(child.variable()) : null;
        for (Label label : below == null ? List.of(child.label()) : below.roots()) {
          alphabet.spend(1);
          arcs.set(alphabet.arc(parent.label(), i, label).number());
        }
        if (below != null) {
          arcs.or(below.arcs);
        } else if (seen.add(child)) {
          todo.push(child);
        }
      }
    }
    var roots = new BitSet();
    roots.set(root.label().number());
    return new Grammar(alphabet, roots, arcs);
  }

  /** The labels that a tree may start with, by ascending number. */
  public List<Label> roots() {
    return listed(roots);
  }

  public List<Arc> arcs() {
    var list = new ArrayList<Arc>();
    for (int i = arcs.nextSetBit(0); i >= 0; i = arcs.nextSetBit(i + 1)) {
      list.add(alphabet.arc(i));
    }
    return list;
  }

  /** The labels that may occur in a tree, by ascending number. */
  public List<Label> labels() {
    return listed(labelSet());
  }

  public boolean has(Label label) {
    return labelSet().get(label.number());
  }

  private BitSet labelSet() {
    if (labels == null) {
      labels = (BitSet) roots.clone();
      for (Arc arc : arcs()) {
        labels.set(arc.child().number());
      }
    }
    return labels;
  }

  private List<Label> listed(BitSet numbers) {
    var list = new ArrayList<Label>();
    for (int i = numbers.nextSetBit(0); i >= 0; i = numbers.nextSetBit(i + 1)) {
      list.add(alphabet.label(i));
    }
    alphabet.spend(list.size());
    return list;
  }

  /** The labels that may stand at a position below a label. */
  public List<Label> below(Label parent, int position) {
    var found = new ArrayList<Label>();
    for (Arc arc : alphabet.arcsFrom(parent, position)) {
      alphabet.spend(1);
      if (arcs.get(arc.number())) {
        found.add(arc.child());
      }
    }
    return found;
  }

  /** The grammar of each child of the trees that start with this label. */
  public List<Grammar> childrenOf(Label parent) {
    List<Grammar> known = children.get(parent);
    if (known == null) {
      known = new ArrayList<>();
      for (int i = 0; i < parent.arity(); i++) {
        known.add(startingWith(below(parent, i)));
      }
      children.put(parent, known);
    }
    return known;
  }

  /** The trees of these arcs that start with other labels. Arcs that none of them has are gone. */
  private Grammar startingWith(List<Label> starts) {
    var reached = new HashSet<>(starts);
    var kept = new ArrayList<Arc>();
    for (var todo = new ArrayDeque<>(starts); !todo.isEmpty(); ) {
      Label parent = todo.pop();
      for (int i = 0; i < parent.arity(); i++) {
        for (Label child : below(parent, i)) {
          kept.add(alphabet.arc(parent, i, child));
          if (reached.add(child)) {
            todo.push(child);
          }
        }
      }
    }
    return of(alphabet, starts, kept);
  }

  /** The least grammar that includes both. It is this very one if that will do. */
  public Grammar join(Grammar other) {
    if (this == other) {
      return this;
    }
    var joined = new Grammar(alphabet, (BitSet) roots.clone(), (BitSet) arcs.clone());
    joined.roots.or(other.roots);
    joined.arcs.or(other.arcs);
    return equals(joined) ? this : joined;
  }

  public boolean includes(Grammar other) {
    return join(other) == this;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Grammar it && roots.equals(it.roots) && arcs.equals(it.arcs);
  }

  @Override
  public int hashCode() {
    return 31 * roots.hashCode() + arcs.hashCode();
  }
}
