package lam.machine.heap;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import lam.cost.CellView;
import lam.cost.ClosureView;
import lam.machine.Code;
import lam.machine.Store;
import lam.machine.nodes.Block;
import lam.machine.nodes.TransitionNode;
import lam.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * The state of a run by need: the environment, the stack, the update markers and the live cells.
 * Its size is its number of pointers.
 *
 * <p>The heap has no cycles, so reference counts free each cell at the very transition that drops
 * its last pointer. For the same reason, nothing that a thunk's run can reach leads back to the
 * thunk's cell. So a cell that outlives being entered is held from below its marker, and stays
 * alive until its update. No marker ever has to be removed from the middle of the stack.
 */
public final class Heap implements Store<Cell> {
  private static final int INITIAL_ROOM = Trace.MAX_ENTRIES;

  /** Sees each cell whose content or reference count decides what the machine does. */
  public interface Reader {
    /** Called before the cell is entered, updated or freed. */
    void opens(Cell cell);

    void makes(Cell cell);
  }

  // Generated code lies in this package, and uses the fields directly.
  Cell[] slots = new Cell[INITIAL_ROOM];
  Cell[] stack = new Cell[INITIAL_ROOM];
  int depth;

  /** The depth of the stack at the latest marker, or 0. An abstraction there has no argument. */
  int floor;

  long size;

  /** The largest size so far. */
  long peak;

  int markers;

  /** While traces run, the size is {@link #peak} less this. */
  long slack;

  /** What traces have made, in fields of {@link Trace#FIELD} bits: sea_v, sea_nv and β_w. */
  long searches;

  /** Likewise β_¬w, upd, and all transitions together. */
  long others;

  /** The node at which a trace has stopped in the middle of a block. */
  @Nullable TransitionNode stop;

  /** The markers lie apart from the arguments: their cells, and the depths at which they stand. */
  private Cell[] marked = new Cell[INITIAL_ROOM];

  private int[] markedAt = new int[INITIAL_ROOM];

  /** The cells that have lost their last pointer, and whose entries have yet to be released. */
  private Cell[] dying = new Cell[INITIAL_ROOM];

  private final boolean updates;
  private @Nullable Cell entered;
  private @Nullable Reader reader;

  /**
   * Without {@code updates} no cell is a thunk, and the nodes make the transitions of the Space
   * KAM. Only the input then remembers what was read of it.
   */
  public Heap(boolean updates) {
    this.updates = updates;
  }

  @Override
  public Cell lookup(int slot) {
    return slots[slot];
  }

  @Override
  public void bind(int slot, Cell cell) {
    slots[slot] = cell;
  }

  @Override
  public void push(Cell cell) {
    if (depth == stack.length) {
      growStack();
    }
    stack[depth++] = cell;
  }

  void growStack() {
    stack = Arrays.copyOf(stack, larger(stack.length + Trace.MAX_STEPS));
  }

  private static int larger(int length) {
    return (int) Math.min(Integer.MAX_VALUE, 2L * length);
  }

  @Override
  public Cell pop() {
    return stack[--depth];
  }

  @Override
  public Cell close(Code code, int[] captured) {
    var cell = new Cell((Block) code, contentOf((Block) code), 1);
    cell.capture(slots, captured);
    if (reader != null) {
      reader.makes(cell);
    }
    return cell;
  }

  private byte contentOf(Block code) {
    return updates && code.isApplication() ? Cell.THUNK : Cell.VALUE;
  }

  /**
   * Makes a cell's entries the environment. They move there from a thunk, and from a cell that
   * loses its last pointer. From a value that stays alive, they are copied.
   */
  @Override
  public void enter(Cell cell) {
    assert cell.content != Cell.EMPTY : "a thunk depends on itself";
    opens(cell);
    entered = cell;
    int count = cell.count();
    reserve(count);
    cell.unpack(slots);
    size--;
    if (--cell.references == 0) {
      cell.clear();
    } else if (cell.content == Cell.THUNK) {
      cell.clear();
      mark(cell);
    } else {
      cell.shareEntries();
      size += count;
    }
  }

  /** Pushes the update marker of a cell, which has no entries any more. */
  void mark(Cell cell) {
    if (markers == marked.length) {
      marked = Arrays.copyOf(marked, larger(markers));
      markedAt = Arrays.copyOf(markedAt, larger(markers));
    }
    cell.content = Cell.EMPTY;
    marked[markers] = cell;
    markedAt[markers++] = depth;
    floor = depth;
    size++;
  }

  /** Pops the latest marker, and gives its cell, which has become a value without entries. */
  Cell unmark(Block value) {
    Cell cell = marked[--markers];
    assert cell.references > 0 : "a marker has outlived its cell";
    opens(cell);
    floor = markers == 0 ? 0 : markedAt[markers - 1];
    size--;
    cell.code = value;
    cell.content = Cell.VALUE;
    return cell;
  }

  @Override
  public void update(Code value, int[] captured) {
    unmark((Block) value).capture(slots, captured);
  }

  @Override
  public void gain(Cell cell) {
    cell.references++;
    size++;
  }

  @Override
  public void lose(Cell cell) {
    size--;
    if (--cell.references == 0) {
      free(cell);
    }
  }

  /** While traces run: notes a state that is larger by this much than {@link #slack} says. */
  void reach(int growth) {
    if (slack < growth) {
      peak += growth - slack;
      slack = growth;
    }
  }

  /** Frees a cell that has lost its last pointer, and all the cells that only it kept alive. */
  void free(Cell dead) {
    int waiting = 0;
    for (Cell cell = dead; ; cell = dying[--waiting]) {
      opens(cell);
      if (cell.first != null) {
        waiting = release(cell.first, waiting);
        if (cell.second != null) {
          waiting = release(cell.second, waiting);
          if (cell.third != null) {
            waiting = release(cell.third, waiting);
            for (int i = 3; cell.fourth != null && i < cell.count(); i++) {
              waiting = release(cell.entry(i), waiting);
            }
          }
        }
        cell.clear();
      }
      if (waiting == 0) {
        return;
      }
    }
  }

  /** Drops a dead cell's pointer to an entry, and gives the new number of dying cells. */
  private int release(Cell entry, int waiting) {
    size--;
    if (--entry.references > 0 || (entry.first == null && reader == null)) {
      return waiting;
    } else if (waiting == dying.length) {
      dying = Arrays.copyOf(dying, larger(waiting));
    }
    dying[waiting] = entry;
    return waiting + 1;
  }

  @Override
  public void gainPointer(Code code) {
    size++;
  }

  private void opens(Cell cell) {
    if (reader != null) {
      reader.opens(cell);
    }
  }

  /** Gives a cell's term, for a caller whose next move depends on it. */
  public Term inspect(Cell cell) {
    opens(cell);
    return cell.term();
  }

  /** From now on, this reader sees the cells that are opened and made. */
  public void tell(@Nullable Reader onlooker) {
    reader = onlooker;
  }

  /** Empties the stack, for a state with this many pointers besides its markers. */
  void reset(int pointers) {
    depth = 0;
    floor = 0;
    markers = 0;
    size = pointers;
  }

  /** Makes room for this many slots. */
  void reserve(int slotCount) {
    if (slotCount > slots.length) {
      growSlots(slotCount);
    }
  }

  private void growSlots(int slotCount) {
    slots = Arrays.copyOf(slots, Math.max(slotCount, larger(slots.length)));
  }

  /** A new cell without entries. The caller has the one pointer to it, which counts from now. */
  public Cell allocate(Block closed) {
    size++;
    return close(closed, new int[0]);
  }

  /** Overwrites a live cell that has no entries. It takes over the caller's pointers. */
  void fill(Cell cell, Block code, List<Cell> entries) {
    opens(cell);
    cell.code = code;
    cell.capture(entries.toArray(Cell[]::new), IntStream.range(0, entries.size()).toArray());
  }

  /** Replaces a cell's code by other code with the same free variables. */
  public void refine(Cell cell, Block code) {
    opens(cell);
    cell.code = code;
    cell.content = contentOf(code);
  }

  /** Pushes an argument for the cell that was entered last, and so beneath that cell's marker. */
  public void pushArgument(Cell cell) {
    assert markers <= 1 && (markers == 0 || floor == depth);
    push(cell);
    if (markers > 0) {
      markedAt[0] = depth;
      floor = depth;
    }
  }

  /** The cell that was entered last. It may have been collected. */
  @Nullable Cell entered() {
    return entered;
  }

  public long size() {
    return size;
  }

  /** The number of arguments on the stack, which leaves out the markers. */
  public int depth() {
    return depth;
  }

  /** An argument on the stack, counted from the bottom. */
  public Cell argument(int height) {
    return stack[height];
  }

  public int markers() {
    return markers;
  }

  /** The cell of a marker, counted from the bottom. */
  public Cell marked(int marker) {
    return marked[marker];
  }

  /** How many arguments lie below a marker. */
  public int markedAt(int marker) {
    return markedAt[marker];
  }

  /** Whether the top of the stack is a marker. */
  public boolean isMarkerOnTop() {
    return depth == floor && markers > 0;
  }

  /** A live view of the stack with its markers, top first. */
  public List<ClosureView> stackView() {
    return new AbstractList<>() {
      @Override
      public ClosureView get(int index) {
        // Marker m stands at the height markedAt[m] + m. This finds the number of those below.
        int height = size() - 1 - index;
        int below = 0;
        for (int high = markers; below < high; ) {
          int middle = (below + high) >>> 1;
          if (markedAt[middle] + middle < height) {
            below = middle + 1;
          } else {
            high = middle;
          }
        }
        return below < markers && markedAt[below] + below == height
            ? new CellView.Marker(marked[below])
            : stack[height - below];
      }

      @Override
      public int size() {
        return depth + markers;
      }
    };
  }
}
