package lam.analysis.fold;

import lam.term.Span;
import lam.term.Term;
import lam.term.Terms;
import lam.types.graph.Label;
import org.jspecify.annotations.Nullable;

/**
 * One occurrence of a subterm in the program. All uses of a definition share one term, but each use
 * has its own positions, and so its own labels. Positions are made as runs reach them, since the
 * program written out as a tree can be exponentially large.
 */
final class Position {
  final Term term;

  /** Where the term was written, or else the nearest place around it. */
  final @Nullable Span span;

  /** The position of the term that this one is a part of. */
  final @Nullable Position parent;

  /** The label of this term's closures, once one has been made. */
  @Nullable Label closure;

  /** The label of the stack cells that are pushed here, once one has been. */
  @Nullable Label cell;

  private final @Nullable Position[] parts = new Position[2];

  Position(Term term, @Nullable Position parent) {
    this.term = term;
    this.parent = parent;
    span = term.span() != null || parent == null ? term.span() : parent.span;
  }

  /** Part 0 is a body or a function, and part 1 an argument. */
  Position part(int number) {
    Position part = parts[number];
    if (part == null) {
      part = new Position(Terms.children(term).get(number), this);
      parts[number] = part;
    }
    return part;
  }
}
