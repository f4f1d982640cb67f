package lam.types.graph;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A label with its children, or a numbered variable that stands for any tree of a {@link Grammar}.
 * An {@link Alphabet} hash-conses its trees, so equal trees are the same object.
 */
public final class Tree {
  private final @Nullable Label label;
  private final int variable;
  private final List<Tree> children;
  private final boolean hasVariables;
  private final int hash;

  Tree(@Nullable Label label, int variable, List<Tree> children) {
    this.label = label;
    this.variable = variable;
    this.children = children;
    boolean open = label == null;
    long mixed = label == null ? ~variable : label.number();
    for (int i = 0; i < children.size(); i++) {
      open |= children.get(i).hasVariables;
      mixed = (mixed + 1) * 0x9E3779B97F4A7C15L + children.get(i).hash;
      mixed ^= mixed >>> 29;
    }
    hasVariables = open;
    hash = Long.hashCode(mixed);
  }

  public boolean isVariable() {
    return label == null;
  }

  /** The number of a variable. */
  public int variable() {
    return variable;
  }

  /** The label at the root. To ask a variable for it throws {@link Undecided}. */
  public Label label() {
    if (label == null) {
      throw new Undecided(variable);
    }
    return label;
  }

  /** Whether the root's label is of this kind. A variable throws {@link Undecided}. */
  public boolean is(Label.Kind kind) {
    return label().kind() == kind;
  }

  public List<Tree> children() {
    return children;
  }

  public Tree child(int position) {
    return children.get(position);
  }

  public boolean hasVariables() {
    return hasVariables;
  }

  /** The children are hash-consed already, so they compare by identity. */
  @Override
  public boolean equals(@Nullable Object other) {
    if (!(other instanceof Tree it) || label != it.label || variable != it.variable) {
      return false;
    }
    for (int i = 0; i < children.size(); i++) {
      if (children.get(i) != it.children.get(i)) {
        return false;
      }
    }
    return true;
  }

  @Override
  public int hashCode() {
    return hash;
  }

  /** The machine has to look into a variable, so that variable must be split into its cases. */
  public static final class Undecided extends RuntimeException {
    private static final long serialVersionUID = 1L;
    private final int variable;

    private Undecided(int variable) {
      super(null, null, false, false);
      this.variable = variable;
    }

    public int variable() {
      return variable;
    }
  }
}
