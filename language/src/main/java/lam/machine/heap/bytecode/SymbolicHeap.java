package lam.machine.heap.bytecode;

import static java.lang.constant.ConstantDescs.CD_int;
import static lam.machine.heap.bytecode.Emitter.CELL;
import static lam.machine.heap.bytecode.Emitter.HEAP;
import static lam.machine.heap.bytecode.Emitter.NODE;

import java.lang.classfile.CodeBuilder;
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
import org.jspecify.annotations.Nullable;

/**
 * The state on one path of a trace, as symbols. Applying a node to it emits only the code that
 * cannot wait. New cells, pushes, reference counts and the size are put off until the path's exit,
 * and by then most have cancelled out.
 *
 * <p>A real cell's count must be tested when it loses a pointer, unless it is known to stay alive.
 * Symbols may be aliases, so all pending counts are written before any such test.
 *
 * <p>Even the code that cannot be dropped is held back for as long as only loads and guards follow.
 * Such a guard needs no exit of its own: it can {@link #retreat} to the exit of an earlier one.
 * That is sound, since only an update changes the code or the entries of a cell that can be
 * entered.
 */
final class SymbolicHeap implements Store<Integer> {
  /** An entry that the path has pushed. */
  private record Frame(int cell, boolean isMarker) {}

  private final Emitter out;
  private final List<SymbolicCell> symbols = new ArrayList<>();
  private final List<Frame> pushed = new ArrayList<>();

  /** Emits the changes to the heap that are held back, in order. */
  private final List<Runnable> effects = new ArrayList<>();

  /** Where a guard may go, because nothing has been changed since an earlier guard went there. */
  @Nullable Label retreat;

  private int variables = Emitter.FIRST_FREE;
  private int[] slots = new int[Trace.MAX_ENTRIES];
  private int[] counts = new int[Transition.values().length];

  /** The arguments that were popped from the real stack, and those known to lie above its floor. */
  private int popped;

  private int assured;

  /** The size of this state, and the largest so far, less what the heap's slack covers. */
  private int growth;

  private int peak;

  /** Whether the thunk that is about to be entered gets a marker. */
  private boolean isMarking;

  /** The state before a sub, which holds only symbol 0. */
  SymbolicHeap(Emitter out) {
    this.out = out;
    symbols.add(new SymbolicCell());
    at(0).variable = Emitter.ARGUMENT;
    at(0).held = 1;
  }

  /** Commits, and gives a copy for another branch, which goes on independently. */
  SymbolicHeap fork() {
    commit();
    var copy = new SymbolicHeap(out);
    copy.symbols.clear();
    for (SymbolicCell symbol : symbols) {
      copy.symbols.add(symbol.copy());
    }
    copy.pushed.addAll(pushed);
    copy.variables = variables;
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
    symbols.getLast().variable = variables++;
    return symbols.size() - 1;
  }

  private int[] variablesOf(int[] cells) {
    int[] found = new int[cells.length];
    for (int i = 0; i < found.length; i++) {
      found[i] = at(cells[i]).variable;
    }
    return found;
  }

  /** Emits all that is held back. No guard can retreat past this place. */
  void commit() {
    for (Runnable effect : effects) {
      effect.run();
    }
    effects.clear();
    retreat = null;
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
    out.depth(- ++popped).aaload().astore(at(cell).variable);
    return cell;
  }

  @Override
  public Integer close(Code code, int[] captured) {
    var cell = new SymbolicCell();
    cell.code = (Block) code;
    cell.content = cell.code.isApplication() ? Content.THUNK : Content.VALUE;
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
    symbol.pending += symbol.isReal() ? pointers : 0;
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
    } else if (!at(cell).isReal()) {
      for (int entry : Objects.requireNonNull(at(cell).entries)) {
        lose(entry);
      }
      return;
    }
    int variable = at(cell).variable;
    int change = writeCountsBut(cell);
    int highest = peak;
    effects.add(() -> out.lose(variable, change, highest));
  }

  /** Brings the reference counts of all real cells up to date. */
  void writeCounts() {
    for (SymbolicCell symbol : symbols) {
      int change = symbol.pending;
      if (change != 0) {
        int variable = symbol.variable;
        effects.add(() -> out.addReferences(variable, change));
        symbol.pending = 0;
      }
    }
  }

  /** Leaves one cell's change to the caller, and gives it. */
  private int writeCountsBut(int cell) {
    int change = at(cell).pending;
    at(cell).pending = 0;
    writeCounts();
    return change;
  }

  /** Notes what a guard has found in a real cell. For a thunk, it has also tested the count. */
  void assume(int cell, Block code, boolean marks) {
    SymbolicCell symbol = at(cell);
    if (symbol.code == null) {
      symbol.code = code;
      symbol.content = code.isApplication() ? Content.THUNK : Content.VALUE;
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
    } else if (symbol.isReal() && entries.length > 0) {
      enterValue(cell, entries);
    }
  }

  private int[] loadEntries(int cell) {
    int[] entries = new int[Objects.requireNonNull(at(cell).code).freeIndices().length];
    for (int i = 0; i < entries.length; i++) {
      entries[i] = real();
      out.loadEntry(at(cell).variable, i, at(entries[i]).variable);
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
      at(entry).held += symbol.isReal() ? 1 : 0;
    }
    symbol.content = Content.EMPTY;
    symbol.entries = new int[0];
    if (isMarking) {
      if (symbol.isReal()) {
        int variable = symbol.variable;
        effects.add(() -> out.clear(variable, entries.length));
      }
      pushed.add(new Frame(cell, true));
      growth++;
    } else {
      symbol.pending = 0;
    }
  }

  /** Only the run can tell whether the entries are copied or move. */
  private void enterValue(int cell, int[] entries) {
    int variable = at(cell).variable;
    int change = writeCountsBut(cell);
    int highest = peak;
    int[] shared = variablesOf(entries);
    effects.add(() -> out.enter(variable, change, highest, shared));
    for (int entry : entries) {
      at(entry).held++;
    }
    growth += entries.length;
  }

  /** The node goes on to {@link #gain} the entries. */
  @Override
  public void update(Code value, int[] captured) {
    int[] entries = inSlots(captured);
    int cell;
    if (pushed.isEmpty()) {
      commit();
      cell = real();
      out.unmark((Block) value, at(cell).variable);
      assured = 0;
    } else {
      cell = pushed.removeLast().cell;
    }
    growth--;
    at(cell).code = (Block) value;
    at(cell).content = Content.VALUE;
    at(cell).entries = entries;
    if (at(cell).isReal()) {
      commit();
      out.setValue(at(cell).variable, (Block) value, handOver(entries));
      own(cell, entries);
    }
  }

  /** Gives the variables of entries for a real cell. The path no longer holds them. */
  private int[] handOver(int[] entries) {
    for (int entry : entries) {
      allocate(entry);
    }
    for (int entry : entries) {
      at(entry).held--;
    }
    return variablesOf(entries);
  }

  /** Makes a cell real. The recursion follows virtual cells, as that of {@link #lose} does. */
  private void allocate(int cell) {
    SymbolicCell symbol = at(cell);
    if (symbol.isReal()) {
      return;
    }
    int[] entries = Objects.requireNonNull(symbol.entries);
    int[] stored = handOver(entries);
    symbol.variable = variables++;
    Content content = Objects.requireNonNull(symbol.content);
    out.allocate(
        symbol.variable, Objects.requireNonNull(symbol.code), content, symbol.held, stored);
    if (content == Content.VALUE) {
      own(cell, entries);
    } else if (content == Content.THUNK) {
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

  /** Emits the two sides of a comparison that are equal if the real stack has no argument left. */
  CodeBuilder depthAndFloor() {
    out.depth(-popped);
    return out.heap().getfield(HEAP, "floor", CD_int);
  }

  /** Whether one test can tell, and has yet to, that the stack has this many arguments on top. */
  boolean mayLack(int arguments) {
    return arguments - pushed.size() > assured && !hasMarker();
  }

  private boolean hasMarker() {
    for (Frame frame : pushed) {
      if (frame.isMarker) {
        return true;
      }
    }
    return false;
  }

  /** Emits that test, which serves a whole block. */
  void require(int arguments, Label otherwise) {
    assured = arguments - pushed.size();
    out.depth(-popped - assured);
    out.heap().getfield(HEAP, "floor", CD_int).if_icmplt(otherwise);
  }

  /** Ends the path before the sub that enters a cell. */
  void exitTo(int cell) {
    commit();
    allocate(cell);
    int height = writeStack();
    out.heap().aload(at(cell).variable);
    leave(height);
  }

  /** Ends the path in the middle of a block. */
  void exitAt(TransitionNode node) {
    commit();
    for (int slot : node.environment()) {
      allocate(slots[slot]);
      out.heap().getfield(HEAP, "slots", CELL.arrayType()).loadConstant(slot);
      out.code.aload(at(slots[slot]).variable).aastore();
    }
    int height = writeStack();
    out.heap();
    out.constant(node).putfield(HEAP, "stop", NODE);
    out.heap().aconst_null();
    leave(height);
  }

  /** Writes what the path has pushed, and all counts. Gives what the depth has yet to gain. */
  private int writeStack() {
    int height = -popped;
    int[] run = new int[pushed.size()];
    int length = 0;
    for (Frame frame : pushed) {
      allocate(frame.cell);
      if (frame.isMarker) {
        out.put(height, Arrays.copyOf(run, length));
        out.mark(height + length, at(frame.cell).variable);
        height = 0;
        length = 0;
      } else {
        run[length++] = at(frame.cell).variable;
      }
    }
    out.put(height, Arrays.copyOf(run, length));
    writeCounts();
    commit();
    return height + length;
  }

  private void leave(int height) {
    int all = 0;
    for (int count : counts) {
      all += count;
    }
    out.leave(
        height,
        peak,
        growth,
        packed(of(Transition.SEA_V), of(Transition.SEA_NV), of(Transition.BETA_W)),
        packed(of(Transition.BETA_NW), of(Transition.UPD), all));
  }

  private int of(Transition kind) {
    return counts[kind.ordinal()];
  }

  private static long packed(long low, long middle, long high) {
    return (high << Trace.FIELD | middle) << Trace.FIELD | low;
  }
}
