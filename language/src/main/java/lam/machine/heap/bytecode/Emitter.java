package lam.machine.heap.bytecode;

import static java.lang.constant.ConstantDescs.CD_byte;
import static java.lang.constant.ConstantDescs.CD_int;
import static java.lang.constant.ConstantDescs.CD_long;
import static java.lang.constant.ConstantDescs.CD_void;
import static java.lang.constant.ConstantDescs.INIT_NAME;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Label;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.util.List;
import lam.cost.CellView;
import lam.machine.heap.Cell;
import lam.machine.heap.Heap;
import lam.machine.nodes.Block;
import lam.machine.nodes.TransitionNode;

/** Writes the instructions of a trace's method, in terms of cells and the heap. */
final class Emitter {
  /** The start script's flags for the JVM refer to this name. */
  static final ClassDesc SELF = ClassDesc.of("lam.machine.heap.Generated");

  static final ClassDesc CELL = ClassDesc.of(Cell.class.getName());
  static final ClassDesc HEAP = ClassDesc.of(Heap.class.getName());
  static final ClassDesc BLOCK = ClassDesc.of(Block.class.getName());
  static final ClassDesc NODE = ClassDesc.of(TransitionNode.class.getName());

  private static final List<String> FIELDS = List.of("first", "second", "third", "fourth");

  // The method's variables. Each real symbol has one after these, by its number.
  private static final int ARGUMENT = 1;
  private static final int THE_HEAP = 2;
  private static final int SLACK = 3;
  private static final int DEPTH = 5;
  private static final int SYMBOLS = 6;

  final CodeBuilder code;

  /** The blocks and nodes that the method refers to. They become static final fields. */
  private final List<Object> constants;

  Emitter(CodeBuilder code, List<Object> constants) {
    this.code = code;
    this.constants = constants;
  }

  static ClassDesc typeOf(Object constant) {
    return constant instanceof Block ? BLOCK : NODE;
  }

  /**
   * Loads the variables, with the cell to enter as symbol 0. A call without a cell only warms up.
   */
  void begin() {
    Label real = code.newLabel();
    code.aload(ARGUMENT).ifnonnull(real).aconst_null().areturn().labelBinding(real);
    code.aload(ARGUMENT).astore(SYMBOLS);
    heap().getfield(HEAP, "slack", CD_long).lstore(SLACK);
    heap().getfield(HEAP, "depth", CD_int).istore(DEPTH);
  }

  CodeBuilder heap() {
    return code.aload(THE_HEAP);
  }

  CodeBuilder cell(int symbol) {
    return code.aload(SYMBOLS + symbol);
  }

  void store(int symbol) {
    code.astore(SYMBOLS + symbol);
  }

  CodeBuilder constant(Object constant) {
    if (!constants.contains(constant)) {
      constants.add(constant);
    }
    return code.getstatic(SELF, "c" + constants.indexOf(constant), typeOf(constant));
  }

  /** Pushes the depth that the stack had at the start, plus an offset. */
  CodeBuilder depth(int offset) {
    code.iload(DEPTH);
    return offset == 0 ? code : code.loadConstant(offset).iadd();
  }

  CodeBuilder references(int symbol) {
    return cell(symbol).getfield(CELL, "references", CD_int);
  }

  void addReferences(int symbol, int change) {
    cell(symbol).dup().getfield(CELL, "references", CD_int).loadConstant(change).iadd();
    code.putfield(CELL, "references", CD_int);
  }

  void loadEntry(int symbol, int entry, int into) {
    if (entry < Cell.INLINE) {
      cell(symbol).getfield(CELL, FIELDS.get(entry), CELL);
    } else {
      cell(symbol).getfield(CELL, "others", CELL.arrayType());
      code.loadConstant(entry - Cell.INLINE).aaload();
    }
    store(into);
  }

  /** Gives a cell that has no entries these. */
  void setEntries(int symbol, int[] entries) {
    for (int i = 0; i < Math.min(entries.length, Cell.INLINE); i++) {
      cell(symbol);
      cell(entries[i]).putfield(CELL, FIELDS.get(i), CELL);
    }
    if (entries.length > Cell.INLINE) {
      cell(symbol).loadConstant(entries.length - Cell.INLINE).anewarray(CELL);
      for (int i = Cell.INLINE; i < entries.length; i++) {
        code.dup().loadConstant(i - Cell.INLINE);
        cell(entries[i]).aastore();
      }
      code.putfield(CELL, "others", CELL.arrayType());
    }
  }

  /** Drops the entries of a cell that has this many. */
  void clear(int symbol, int count) {
    for (int i = 0; i < Math.min(count, Cell.INLINE); i++) {
      cell(symbol).aconst_null().putfield(CELL, FIELDS.get(i), CELL);
    }
    if (count > Cell.INLINE) {
      cell(symbol).aconst_null().putfield(CELL, "others", CELL.arrayType());
    }
  }

  /** Allocates a cell with one reference and no entries. */
  void allocate(int symbol, Block block, CellView.Content content) {
    code.new_(CELL).dup();
    constant(block).loadConstant(content.ordinal());
    code.invokespecial(CELL, INIT_NAME, MethodTypeDesc.of(CD_void, BLOCK, CD_byte));
    store(symbol);
  }

  /** Makes a cell a value of this code. */
  void setValue(int symbol, Block block) {
    cell(symbol);
    constant(block).putfield(CELL, "code", BLOCK);
    cell(symbol).loadConstant(CellView.Content.VALUE.ordinal()).putfield(CELL, "content", CD_byte);
  }

  /** Raises the peak if a state that is larger than the first by this much lies above it. */
  void notePeak(int growth) {
    Label below = code.newLabel();
    code.lload(SLACK).loadConstant((long) growth).lcmp().ifge(below);
    heap().dup().getfield(HEAP, "peak", CD_long).loadConstant((long) growth).ladd();
    code.lload(SLACK).lsub().putfield(HEAP, "peak", CD_long);
    code.loadConstant((long) growth).lstore(SLACK).labelBinding(below);
  }

  /** The state has lost as many pointers as the {@code long} on the operand stack says. */
  void shrink() {
    code.lload(SLACK).ladd().lstore(SLACK);
  }

  void storeSlack(int growth) {
    heap().lload(SLACK).loadConstant((long) growth).lsub().putfield(HEAP, "slack", CD_long);
  }

  void addTo(String counter, long amount) {
    if (amount != 0) {
      heap().dup().getfield(HEAP, counter, CD_long).loadConstant(amount).ladd();
      code.putfield(HEAP, counter, CD_long);
    }
  }

  /** Calls a method of the heap, whose receiver and arguments are on the operand stack. */
  void call(String method, ClassDesc result, ClassDesc... parameters) {
    code.invokevirtual(HEAP, method, MethodTypeDesc.of(result, parameters));
  }
}
