package lam.cost;

import java.util.List;
import lam.term.Term;

/**
 * By need, a read-only view of a cell of the heap. Cells change, so what a view says holds only
 * until the next transition. Its identity lasts as long as the cell does.
 */
public interface CellView extends ClosureView {
  /** What a cell holds. */
  enum Content {
    /** An abstraction, or a free name with its arguments. Entering it pushes no marker. */
    VALUE,
    /** An application that has not been evaluated. */
    THUNK,
    /** Nothing, since its thunk is being evaluated. Its term is still that of the thunk. */
    EMPTY
  }

  /** The update marker #c of an empty cell, as an entry of the stack. */
  record Marker(CellView cell) implements ClosureView {
    @Override
    public Term term() {
      return cell.term();
    }

    @Override
    public List<Binding> environment() {
      return List.of();
    }
  }

  Content content();

  /** How many pointers of the state lead to the cell. It is 0 once the cell has been collected. */
  int references();
}
