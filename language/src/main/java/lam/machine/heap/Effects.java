package lam.machine.heap;

import lam.machine.nodes.Block;
import org.jspecify.annotations.Nullable;

/**
 * What generated traces do to the heap. A call takes the JVM's compiler a fraction of the time that
 * an allocation, a store with its barriers or a branch does, and most traces run for less time than
 * they take to compile.
 *
 * <p>A {@code peak} is the largest size on the trace's path so far, relative to {@link Heap#slack}.
 */
final class Effects {
  private Effects() {}

  /** A new cell. The two low bits of {@code header} are its content, and the rest is its count. */
  static Cell cell(Block code, int header) {
    return new Cell(code, (byte) (header & 3), header >> 2);
  }

  static Cell cell(Block code, int header, Cell first) {
    var cell = new Cell(code, (byte) (header & 3), header >> 2);
    cell.first = first;
    return cell;
  }

  static Cell cell(Block code, int header, Cell first, Cell second) {
    var cell = new Cell(code, (byte) (header & 3), header >> 2);
    cell.first = first;
    cell.second = second;
    return cell;
  }

  static Cell cell(Block code, int header, Cell first, Cell second, Cell third) {
    var cell = new Cell(code, (byte) (header & 3), header >> 2);
    cell.first = first;
    cell.second = second;
    cell.third = third;
    return cell;
  }

  static Cell cell(Block code, int header, Cell first, Cell second, Cell third, Cell fourth) {
    var cell = new Cell(code, (byte) (header & 3), header >> 2);
    cell.first = first;
    cell.second = second;
    cell.third = third;
    cell.fourth = fourth;
    return cell;
  }

  /** Writes arguments to the stack, from this far above {@link Heap#depth}. */
  static void put(Heap heap, int height, Cell first) {
    heap.stack[heap.depth + height] = first;
  }

  static void put(Heap heap, int height, Cell first, Cell second) {
    Cell[] stack = heap.stack;
    int at = heap.depth + height;
    stack[at] = first;
    stack[at + 1] = second;
  }

  static void put(Heap heap, int height, Cell first, Cell second, Cell third) {
    Cell[] stack = heap.stack;
    int at = heap.depth + height;
    stack[at] = first;
    stack[at + 1] = second;
    stack[at + 2] = third;
  }

  /** Raises the depth, and pushes a cell's marker there. */
  static void mark(Heap heap, int height, Cell cell) {
    heap.depth += height;
    heap.mark(cell);
  }

  /** Changes a cell's count, and frees the cell if that was its last pointer. */
  static void lose(Heap heap, Cell cell, int change, int peak) {
    if ((cell.references += change) == 0 && cell.first != null) {
      heap.reach(peak);
      heap.size = 0;
      heap.free(cell);
      heap.slack -= heap.size;
    }
  }

  /**
   * Changes the count of a value that is entered. The trace's size goes on as if the entries were
   * copied, so this corrects it if they move.
   */
  static void enter(Heap heap, Cell value, int change, int peak, int entries) {
    if ((value.references += change) == 0) {
      heap.reach(peak);
      heap.slack += entries;
      value.clear();
    } else {
      value.shareEntries();
    }
  }

  /** Ends a trace, and gives {@code next}. The high half of {@code sizes} is the peak. */
  static @Nullable Cell leave(
      Heap heap, @Nullable Cell next, int height, long sizes, long searches, long others) {
    heap.reach((int) (sizes >> Integer.SIZE));
    heap.slack -= (int) sizes;
    heap.depth += height;
    heap.searches += searches;
    heap.others += others;
    return next;
  }
}
