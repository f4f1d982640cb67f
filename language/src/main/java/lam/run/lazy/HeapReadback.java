package lam.run.lazy;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import lam.cost.ClosureView;
import lam.machine.heap.Cell;
import lam.machine.heap.Heap;
import lam.machine.heap.LazyMachine;
import lam.request.Host;
import lam.run.drive.Restartable;
import lam.term.Level;
import lam.term.Term;

/** Reads normal forms and data back by need. */
final class HeapReadback implements Restartable<Cell> {
  private final LazyMachine machine;
  private final List<Cell> variables = new ArrayList<>();
  private final List<Cell> kept = new ArrayList<>();

  HeapReadback(LazyMachine machine) {
    this.machine = machine;
  }

  @Override
  public Cell close(Term term) {
    return machine.closed(term);
  }

  @Override
  public Cell variable(int level) {
    while (variables.size() <= level) {
      variables.add(close(new Term.Free("_", null, new Level(variables.size()))));
    }
    return variables.get(level);
  }

  @Override
  public void push(Cell argument) {
    machine.supply(argument);
  }

  @Override
  public void setAside(Cell cell) {
    machine.setAside(cell);
  }

  @Override
  public int setAside() {
    return machine.setAside();
  }

  @Override
  public Cell lastArgument() {
    return machine.heap().argument(0);
  }

  @Override
  public ArrayDeque<Cell> aside() {
    return machine.aside();
  }

  @Override
  public List<Cell> kept() {
    return kept;
  }

  @Override
  public void discard() {
    machine.heap().lose(machine.aside().pop());
  }

  @Override
  public boolean call(Host host) {
    Heap heap = machine.heap();
    if (heap.depth() == 0
        || !(machine.node().site().term() instanceof Term.Free free)
        || !host.isFunction(free)) {
      return false;
    }
    Term argument = ClosureView.decode(List.of(heap.argument(heap.depth() - 1))).getFirst();
    Term result = host.call(free, argument);
    if (result != null) {
      heap.lose(heap.pop());
      setAside(close(result));
      resume();
    }
    return result != null;
  }

  @Override
  public void suspend() {
    machine.suspend();
  }

  @Override
  public void resume() {
    machine.resume();
  }
}
