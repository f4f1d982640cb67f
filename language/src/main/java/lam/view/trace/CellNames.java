package lam.view.trace;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import lam.cost.CellView;
import lam.cost.ClosureView;
import lam.cost.StateView;
import lam.term.Term;

/**
 * Numbers the cells of a run by need in the order in which they appear, and tells what each
 * transition has done to the heap. A state then needs room only for what is new in it.
 */
public final class CellNames {
  /** An entry [x←c] of an environment. */
  public record Pointer(int index, String name, long cell) {}

  /** What a cell holds in one state. */
  public record Held(long cell, CellView.Content content, Term term, List<Pointer> entries) {}

  /** The cells that are new or have changed, and the numbers of those that were collected. */
  public record Changes(List<Held> written, List<Long> freed) {}

  private final Map<CellView, Long> numbers = new IdentityHashMap<>();
  private final Map<Long, CellView> cells = new HashMap<>();
  private final Map<CellView, Held> known = new IdentityHashMap<>();

  /** The cells that the next transition may touch: the environment and the top of the stack. */
  private List<CellView> exposed = List.of();

  private long count;

  /** Goes on to the next state. All states of the run must be shown, in order. */
  public Changes advance(StateView state) {
    var todo = new ArrayDeque<>(exposed);
    var now = new ArrayList<CellView>();
    state.environment().reversed().forEach(entry -> now.add(cellOf(entry.closure())));
    state.stack().stream().limit(1).forEach(top -> now.add(cellOf(top)));
    todo.addAll(now);
    exposed = now;
    var changes = new Changes(new ArrayList<>(), new ArrayList<>());
    while (!todo.isEmpty()) {
      CellView cell = todo.remove();
      if (cell.references() == 0) {
        forget(cell, todo, changes);
        continue;
      }
      var held = new Held(number(cell), cell.content(), cell.term(), pointers(cell));
      if (!held.equals(known.put(cell, held))) {
        changes.written.add(held);
        cell.environment().forEach(entry -> todo.add(cellOf(entry.closure())));
      }
    }
    return changes;
  }

  private void forget(CellView cell, ArrayDeque<CellView> todo, Changes changes) {
    Held last = known.remove(cell);
    if (last != null) {
      numbers.remove(cell);
      cells.remove(last.cell);
      changes.freed.add(last.cell);
      last.entries.stream()
          .map(it -> cells.get(it.cell))
          .filter(Objects::nonNull)
          .forEach(todo::add);
    }
  }

  private static CellView cellOf(ClosureView entry) {
    return entry instanceof CellView.Marker marker ? marker.cell() : (CellView) entry;
  }

  /** The number of a cell, or of a marker's cell. */
  public long number(ClosureView entry) {
    CellView cell = cellOf(entry);
    Long number = numbers.get(cell);
    if (number == null) {
      number = ++count;
      numbers.put(cell, number);
      cells.put(number, cell);
    }
    return number;
  }

  /** The environment of a cell or a state, innermost binder first. */
  public List<Pointer> pointers(ClosureView closure) {
    return closure.environment().stream()
        .map(it -> new Pointer(it.index(), it.name(), number(it.closure())))
        .toList();
  }

  /** Gives the names of a term's free indices. */
  public static IntFunction<String> naming(List<Pointer> entries) {
    var names = new HashMap<Integer, String>();
    entries.forEach(it -> names.put(it.index, it.name));
    return index -> Objects.requireNonNull(names.get(index));
  }
}
