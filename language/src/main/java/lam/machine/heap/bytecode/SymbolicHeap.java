package lam.machine.heap.bytecode;

import static java.lang.constant.ConstantDescs.CD_int;
import static java.lang.constant.ConstantDescs.CD_long;
import static java.lang.constant.ConstantDescs.CD_void;
import static lam.machine.heap.bytecode.Emitter.BLOCK;
import static lam.machine.heap.bytecode.Emitter.CELL;
import static lam.machine.heap.bytecode.Emitter.HEAP;
import static lam.machine.heap.bytecode.Emitter.NODE;

import java.lang.classfile.Label;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import lam.cost.CellView.Content;
import lam.cost.Transition;
import lam.machine.Code;
import lam.machine.Store;
import lam.machine.heap.Trace;
import lam.machine.nodes.Block;
import lam.machine.nodes.TransitionNode;
import lam.term.Term;

/**
 * The state on one path of a trace, as symbols. Applying a node to it emits only the code that
 * cannot wait. New cells, pushes, reference counts and the size are put off until the path's exit,
 * and by then most have cancelled out.
 *
 * <p>A real cell's count must be tested when it loses a pointer, unless it is known to stay alive.
 * Symbols may be aliases, so all pending counts are written before any such test.
 */
final class SymbolicHeap implements Store<Integer> {
  private static final int NO_PEAK = Integer.MIN_VALUE;

  /** An entry that the path has pushed. */
  private record Frame(int cell, boolean isMarker) {}

  private final Emitter out;
  private final List<SymbolicCell> symbols = new ArrayList<>();
  private final List<Frame> pushed = new ArrayList<>();
  private int[] slots = new int[Trace.MAX_ENTRIES];
  private int[] counts = new int[Transition.values().length];

  /** The arguments that were popped from the real stack, and those known to lie above its floor. */
  private int popped;

  private int assured;

  /** The size of this state, and the largest so far, less what the variable of the slack covers. */
  private int growth;

  private int peak = NO_PEAK;

  /** Whether the thunk that is about to be entered gets a marker. */
  private boolean isMarking;

  /** The state before a sub, which holds only symbol 0. */
  SymbolicHeap(Emitter out) {
    this.out = out;
    at(real()).held = 1;
  }

  /** A copy for another branch, which goes on independently. */
  SymbolicHeap fork() {
    var copy = new SymbolicHeap(out);
    copy.symbols.clear();
    symbols.forEach(symbol -> copy.symbols.add(symbol.copy()));
    copy.pushed.addAll(pushed);
    copy.slots = slots.clone();
    copy.counts = counts.clone();
    copy.popped = popped;
    copy.assured = assured;
    copy.growth = growth;
    copy.peak = peak;
    return copy;
  }

  SymbolicCell at(int symbol) {
    return symbols.get(symbol);
  }

  private int real() {
    symbols.add(new SymbolicCell());
    symbols.getLast().isReal = true;
    return symbols.size() - 1;
  }

  /** Counts a transition whose changes have been made. */
  void count(Transition kind) {
    counts[kind.ordinal()]++;
    peak = Math.max(peak, growth);
  }

  @Override
  public Integer lookup(int slot) {
    return slots[slot];
  }

  @Override
  public void bind(int slot, Integer cell) {
    slots[slot] = cell;
  }

  @Override
  public void push(Integer cell) {
    pushed.add(new Frame(cell, false));
  }

  @Override
  public Integer pop() {
    if (!pushed.isEmpty()) {
      return pushed.removeLast().cell;
    }
    int cell = real();
    at(cell).held = 1;
    assured = Math.max(0, assured - 1);
    out.heap().getfield(HEAP, "stack", CELL.arrayType());
    out.depth(- ++popped).aaload();
    out.store(cell);
    return cell;
  }

  @Override
  public Integer close(Code code, int[] captured) {
    var cell = new SymbolicCell();
    cell.code = (Block) code;
    cell.content = code.term() instanceof Term.App ? Content.THUNK : Content.VALUE;
    cell.entries = inSlots(captured);
    cell.held = 1;
    symbols.add(cell);
    return symbols.size() - 1;
  }

  private int[] inSlots(int[] captured) {
    int[] cells = new int[captured.length];
    for (int i = 0; i < cells.length; i++) {
      cells[i] = slots[captured[i]];
    }
    return cells;
  }

  @Override
  public void gain(Integer cell) {
    change(cell, 1);
  }

  private void change(int cell, int pointers) {
    SymbolicCell symbol = at(cell);
    symbol.held += pointers;
    symbol.pending += symbol.isReal ? pointers : 0;
    growth += pointers;
  }

  @Override
  public void gainPointer(Code code) {
    growth++;
  }

  /** Whether a cell has a pointer besides this many that the path holds. */
  boolean outlives(int cell, int pointers) {
    SymbolicCell symbol = at(cell);
    return symbol.held > pointers
        || (symbol.owner != SymbolicCell.NONE && outlives(symbol.owner, 0));
  }

  /** The recursion follows virtual cells, of which a path has no more than transitions. */
  @Override
  public void lose(Integer cell) {
    change(cell, -1);
    if (outlives(cell, 0)) {
      return;
    } else if (!at(cell).isReal) {
      for (int entry : Objects.requireNonNull(at(cell).entries)) {
        lose(entry);
      }
      return;
    }
    writeCounts();
    Label alive = out.code.newLabel();
    out.references(cell).ifne(alive);
    notePeak();
    out.heap();
    out.cell(cell);
    out.call("release", CD_long, CELL);
    out.shrink();
    out.code.labelBinding(alive);
  }

  private void notePeak() {
    if (peak != NO_PEAK) {
      out.notePeak(peak);
    }
  }

  /** Brings the reference counts of all real cells up to date. */
  void writeCounts() {
    for (int cell = 0; cell < symbols.size(); cell++) {
      if (at(cell).pending != 0) {
        out.addReferences(cell, at(cell).pending);
        at(cell).pending = 0;
      }
    }
  }

  /** Notes what a guard has found in a real cell. For a thunk, it has also tested the count. */
  void assume(int cell, Block code, boolean marks) {
    SymbolicCell symbol = at(cell);
    if (symbol.code == null) {
      symbol.code = code;
      symbol.content = code.term() instanceof Term.App ? Content.THUNK : Content.VALUE;
    }
    isMarking = marks;
  }

  @Override
  public void enter(Integer cell) {
    SymbolicCell symbol = at(cell);
    int[] entries = symbol.entries != null ? symbol.entries : loadEntries(cell);
    System.arraycopy(entries, 0, slots, 0, entries.length);
    change(cell, -1);
    if (symbol.content == Content.THUNK) {
      enterThunk(cell, entries);
    } else if (outlives(cell, 0)) {
      for (int entry : entries) {
        change(entry, 1);
      }
    } else if (symbol.isReal && entries.length > 0) {
      enterValue(cell, entries);
    }
  }

  private int[] loadEntries(int cell) {
    int[] entries = new int[Objects.requireNonNull(at(cell).code).freeIndices().length];
    for (int i = 0; i < entries.length; i++) {
      entries[i] = real();
      out.loadEntry(cell, i, entries[i]);
    }
    if (at(cell).content == Content.VALUE) {
      own(cell, entries);
    }
    return entries;
  }

  private void own(int value, int[] entries) {
    at(value).entries = entries;
    for (int entry : entries) {
      // The heap has no cycles, so neither has the chain of owners.
      at(entry).owner = at(entry).owner == SymbolicCell.NONE ? value : at(entry).owner;
    }
  }

  /** The entries move to the environment. A dead thunk keeps its fields, which nothing reads. */
  private void enterThunk(int cell, int[] entries) {
    SymbolicCell symbol = at(cell);
    for (int entry : entries) {
      at(entry).held += symbol.isReal ? 1 : 0;
    }
    symbol.content = Content.EMPTY;
    symbol.entries = new int[0];
    if (isMarking) {
      if (symbol.isReal) {
        out.clear(cell, entries.length);
      }
      pushed.add(new Frame(cell, true));
      growth++;
    } else {
      symbol.pending = 0;
    }
  }

  /** The size goes on as if the entries were copied. The branch in which they move corrects it. */
  private void enterValue(int cell, int[] entries) {
    writeCounts();
    Label dead = out.code.newLabel();
    Label done = out.code.newLabel();
    out.references(cell).ifeq(dead);
    for (int entry : entries) {
      out.addReferences(entry, 1);
      at(entry).held++;
    }
    out.code.goto_(done).labelBinding(dead);
    notePeak();
    out.clear(cell, entries.length);
    out.code.loadConstant((long) entries.length);
    out.shrink();
    out.code.labelBinding(done);
    growth += entries.length;
  }

  /** The node goes on to {@link #gain} the entries. */
  @Override
  public void update(Code value, int[] captured) {
    int[] entries = inSlots(captured);
    int cell;
    if (pushed.isEmpty()) {
      cell = real();
      out.heap();
      out.constant(value);
      out.call("unmark", CELL, BLOCK);
      out.store(cell);
      assured = 0;
    } else {
      cell = pushed.removeLast().cell;
      if (at(cell).isReal) {
        out.setValue(cell, (Block) value);
      }
    }
    growth--;
    at(cell).code = (Block) value;
    at(cell).content = Content.VALUE;
    at(cell).entries = entries;
    if (at(cell).isReal) {
      fill(cell, entries);
    }
  }

  /** Stores pointers in a real cell. The path no longer holds them. */
  private void fill(int cell, int[] entries) {
    for (int entry : entries) {
      allocate(entry);
    }
    out.setEntries(cell, entries);
    for (int entry : entries) {
      at(entry).held--;
    }
    if (at(cell).content == Content.VALUE) {
      own(cell, entries);
    }
  }

  /** Makes a cell real. The recursion follows virtual cells, as that of {@link #lose} does. */
  private void allocate(int cell) {
    SymbolicCell symbol = at(cell);
    if (symbol.isReal) {
      return;
    }
    symbol.isReal = true;
    symbol.pending = symbol.held - 1;
    out.allocate(cell, Objects.requireNonNull(symbol.code), Objects.requireNonNull(symbol.content));
    fill(cell, Objects.requireNonNull(symbol.entries));
    if (symbol.content == Content.THUNK) {
      // An alias may evaluate the thunk, so what it holds now says nothing about later.
      symbol.code = null;
      symbol.content = null;
      symbol.entries = null;
    }
  }

  boolean hasMarkerOnTop() {
    return !pushed.isEmpty() && pushed.getLast().isMarker;
  }

  /** Whether only a test can tell if the next abstraction has an argument. */
  boolean mayBeAtFloor() {
    return pushed.isEmpty() && assured == 0;
  }

  /** Jumps if the top of the real stack is an argument. */
  void ifAboveFloor(Label target) {
    out.depth(-popped);
    out.heap().getfield(HEAP, "floor", CD_int).if_icmpne(target);
  }

  /**
   * Jumps unless the stack has this many arguments above any marker, so that one test serves a
   * whole block. Tells whether it has emitted a test.
   */
  boolean requireArguments(int wanted, Label otherwise) {
    int real = wanted - pushed.size();
    if (real <= assured || pushed.stream().anyMatch(Frame::isMarker)) {
      return false;
    }
    out.depth(-popped - real);
    out.heap().getfield(HEAP, "floor", CD_int).if_icmplt(otherwise);
    assured = real;
    return true;
  }

  /** Ends the path before the sub that enters a cell. */
  void exitTo(int cell) {
    allocate(cell);
    leave();
    out.cell(cell).areturn();
  }

  /** Ends the path in the middle of a block. */
  void exitAt(TransitionNode node) {
    for (int slot : node.environment()) {
      allocate(slots[slot]);
      out.heap().getfield(HEAP, "slots", CELL.arrayType()).loadConstant(slot);
      out.cell(slots[slot]).aastore();
    }
    leave();
    out.heap();
    out.constant(node).putfield(HEAP, "stop", NODE).aconst_null().areturn();
  }

  private void leave() {
    int height = -popped;
    for (Frame frame : pushed) {
      allocate(frame.cell);
      if (frame.isMarker) {
        setDepth(height);
        out.heap();
        out.cell(frame.cell);
        out.call("mark", CD_void, CELL);
      } else {
        out.heap().getfield(HEAP, "stack", CELL.arrayType());
        out.depth(height++);
        out.cell(frame.cell).aastore();
      }
    }
    if (height != 0 || pushed.stream().anyMatch(Frame::isMarker)) {
      setDepth(height);
    }
    writeCounts();
    notePeak();
    out.storeSlack(growth);
    out.addTo(
        "searches", packed(of(Transition.SEA_V), of(Transition.SEA_NV), of(Transition.BETA_W)));
    out.addTo(
        "others", packed(of(Transition.BETA_NW), of(Transition.UPD), Arrays.stream(counts).sum()));
  }

  private void setDepth(int height) {
    out.heap();
    out.depth(height).putfield(HEAP, "depth", CD_int);
  }

  private int of(Transition kind) {
    return counts[kind.ordinal()];
  }

  private static long packed(long low, long middle, long high) {
    return (high << Trace.FIELD | middle) << Trace.FIELD | low;
  }
}
