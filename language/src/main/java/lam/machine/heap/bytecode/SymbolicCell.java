package lam.machine.heap.bytecode;

import lam.cost.CellView;
import lam.machine.nodes.Block;
import org.jspecify.annotations.Nullable;

/**
 * What the translator knows of a cell on one path. A <em>real</em> cell exists, and lies in a
 * variable of the method. A <em>virtual</em> one was made on this path and has not been allocated,
 * so all about it is known. Two real symbols may stand for one cell.
 */
final class SymbolicCell {
  static final int NONE = -1;

  /** The variable of a real cell. */
  int variable = NONE;

  /** Known for a virtual cell, and for a real one that is a value or is empty. */
  @Nullable Block code;

  CellView.@Nullable Content content;

  /** The entries of a virtual cell, or of a real value whose fields have been loaded. */
  int @Nullable [] entries;

  /** The pointers to the cell from the environment, the virtual stack and virtual cells. */
  int held;

  /** What has yet to be added to a real cell's reference count. */
  int pending;

  /** A real value that has this cell as an entry, and so keeps it alive while it lives itself. */
  int owner = NONE;

  boolean isReal() {
    return variable != NONE;
  }

  SymbolicCell copy() {
    var copy = new SymbolicCell();
    copy.variable = variable;
    copy.code = code;
    copy.content = content;
    copy.entries = entries;
    copy.held = held;
    copy.pending = pending;
    copy.owner = owner;
    return copy;
  }
}
