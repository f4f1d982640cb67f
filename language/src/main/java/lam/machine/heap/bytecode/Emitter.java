package lam.machine.heap.bytecode;

import static java.lang.constant.ConstantDescs.CD_byte;
import static java.lang.constant.ConstantDescs.CD_int;
import static java.lang.constant.ConstantDescs.CD_long;
import static java.lang.constant.ConstantDescs.CD_void;
import static java.lang.constant.ConstantDescs.INIT_NAME;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Label;
import java.lang.classfile.constantpool.FieldRefEntry;
import java.lang.classfile.constantpool.MethodRefEntry;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import lam.cost.CellView.Content;
import lam.machine.heap.Cell;
import lam.machine.heap.Heap;
import lam.machine.nodes.Block;
import lam.machine.nodes.TransitionNode;

/** Writes the instructions of a trace's method, in terms of the variables that hold cells. */
final class Emitter {
  /** The start script's flags for the JVM refer to this name. */
  static final ClassDesc SELF = ClassDesc.of("lam.machine.heap.Generated");

  static final ClassDesc CELL = ClassDesc.of(Cell.class.getName());
  static final ClassDesc HEAP = ClassDesc.of(Heap.class.getName());
  static final ClassDesc BLOCK = ClassDesc.of(Block.class.getName());
  static final ClassDesc NODE = ClassDesc.of(TransitionNode.class.getName());

  private static final ClassDesc EFFECTS = ClassDesc.of("lam.machine.heap.Effects");

  /** The most arguments that one call writes to the stack. */
  private static final int MOST_PUT = 3;

  private static final List<String> FIELDS = List.of("first", "second", "third", "fourth");

  // The method's parameters. The cells of real symbols lie in the variables after these.
  static final int ARGUMENT = 1;
  private static final int THE_HEAP = 2;
  static final int FIRST_FREE = 3;

  final CodeBuilder code;

  /** The blocks and nodes that the method refers to. They become static final fields. */
  private final List<Object> constants;

  // To find an entry of the constant pool anew takes longer than all the rest of an instruction.
  private final Map<Object, FieldRefEntry> fields = new HashMap<>();
  private final Map<String, MethodRefEntry> methods = new HashMap<>();

  /** Whether to write out the most frequent effects, which saves the run a call for each. */
  private final boolean inlines;

  Emitter(CodeBuilder code, List<Object> constants, boolean inlines) {
    this.inlines = inlines;
    this.code = code;
    this.constants = constants;
  }

  static ClassDesc typeOf(Object constant) {
    return constant instanceof Block ? BLOCK : NODE;
  }

  /** Gives the label of an exit that has done nothing. A call without a cell only warms up. */
  Label begin() {
    Label real = code.newLabel();
    Label idle = code.newLabel();
    code.aload(ARGUMENT).ifnonnull(real).labelBinding(idle);
    code.aload(ARGUMENT).areturn().labelBinding(real);
    return idle;
  }

  CodeBuilder heap() {
    return code.aload(THE_HEAP);
  }

  CodeBuilder constant(Object constant) {
    FieldRefEntry field = fields.get(constant);
    if (field == null) {
      field = code.constantPool().fieldRefEntry(SELF, "c" + constants.size(), typeOf(constant));
      fields.put(constant, field);
      constants.add(constant);
    }
    return code.getstatic(field);
  }

  /** Pushes the depth of the real stack, plus an offset. */
  CodeBuilder depth(int offset) {
    heap().getfield(HEAP, "depth", CD_int);
    return offset == 0 ? code : code.loadConstant(offset).iadd();
  }

  CodeBuilder references(int cell) {
    return code.aload(cell).getfield(CELL, "references", CD_int);
  }

  void addReferences(int cell, int change) {
    code.aload(cell).dup().getfield(CELL, "references", CD_int).loadConstant(change).iadd();
    code.putfield(CELL, "references", CD_int);
  }

  void loadEntry(int cell, int entry, int into) {
    if (entry < Cell.INLINE) {
      code.aload(cell).getfield(CELL, FIELDS.get(entry), CELL);
    } else {
      code.aload(cell).getfield(CELL, "others", CELL.arrayType());
      code.loadConstant(entry - Cell.INLINE).aaload();
    }
    code.astore(into);
  }

  /** Makes a cell that has no entries a value. */
  void setValue(int cell, Block block, int[] entries) {
    code.aload(cell);
    constant(block).putfield(CELL, "code", BLOCK);
    code.aload(cell).loadConstant(Content.VALUE.ordinal()).putfield(CELL, "content", CD_byte);
    setEntries(cell, entries);
  }

  private void setEntries(int cell, int[] entries) {
    for (int i = 0; i < Math.min(entries.length, Cell.INLINE); i++) {
      code.aload(cell).aload(entries[i]).putfield(CELL, FIELDS.get(i), CELL);
    }
    setOthers(cell, entries);
  }

  private void setOthers(int cell, int[] entries) {
    if (entries.length > Cell.INLINE) {
      code.aload(cell).loadConstant(entries.length - Cell.INLINE).anewarray(CELL);
      for (int i = Cell.INLINE; i < entries.length; i++) {
        code.dup().loadConstant(i - Cell.INLINE).aload(entries[i]).aastore();
      }
      code.putfield(CELL, "others", CELL.arrayType());
    }
  }

  /** Drops the entries of a cell that has this many. */
  void clear(int cell, int count) {
    for (int i = 0; i < Math.min(count, Cell.INLINE); i++) {
      code.aload(cell).aconst_null().putfield(CELL, FIELDS.get(i), CELL);
    }
    if (count > Cell.INLINE) {
      code.aload(cell).aconst_null().putfield(CELL, "others", CELL.arrayType());
    }
  }

  void allocate(int into, Block block, Content content, int references, int[] entries) {
    if (inlines) {
      code.new_(CELL).dup();
      constant(block).loadConstant(content.ordinal()).loadConstant(references);
      code.invokespecial(CELL, INIT_NAME, MethodTypeDesc.of(CD_void, BLOCK, CD_byte, CD_int));
      code.astore(into);
      setEntries(into, entries);
      return;
    }
    constant(block).loadConstant(references << 2 | content.ordinal());
    int inline = Math.min(entries.length, Cell.INLINE);
    call("cell", CELL, withCells(BLOCK, entries, 0, inline));
    code.astore(into);
    setOthers(into, entries);
  }

  /** Writes cells to the stack, from this far above its depth. */
  void put(int height, int[] cells) {
    if (inlines) {
      for (int i = 0; i < cells.length; i++) {
        heap().getfield(HEAP, "stack", CELL.arrayType());
        depth(height + i).aload(cells[i]).aastore();
      }
      return;
    }
    for (int from = 0; from < cells.length; from += MOST_PUT) {
      heap().loadConstant(height + from);
      call("put", CD_void, withCells(HEAP, cells, from, Math.min(MOST_PUT, cells.length - from)));
    }
  }

  /** Pushes some cells, and gives the parameters of a method that takes them after an int. */
  private ClassDesc[] withCells(ClassDesc first, int[] cells, int from, int count) {
    var parameters = new ClassDesc[2 + count];
    parameters[0] = first;
    parameters[1] = CD_int;
    for (int i = 0; i < count; i++) {
      code.aload(cells[from + i]);
      parameters[2 + i] = CELL;
    }
    return parameters;
  }

  void mark(int height, int cell) {
    heap().loadConstant(height).aload(cell);
    call("mark", CD_void, HEAP, CD_int, CELL);
  }

  void unmark(Block value, int into) {
    heap();
    constant(value).invokevirtual(HEAP, "unmark", MethodTypeDesc.of(CELL, BLOCK)).astore(into);
  }

  void lose(int cell, int change, int peak) {
    heap().aload(cell).loadConstant(change).loadConstant(peak);
    call("lose", CD_void, HEAP, CELL, CD_int, CD_int);
  }

  void enter(int value, int change, int peak, int[] entries) {
    Label done = code.newLabel();
    if (inlines) {
      Label dies = code.newLabel();
      references(value).loadConstant(-change).if_icmpeq(dies);
      addReferences(value, change);
      for (int entry : entries) {
        addReferences(entry, 1);
      }
      code.goto_(done).labelBinding(dies);
    }
    heap().aload(value).loadConstant(change).loadConstant(peak).loadConstant(entries.length);
    call("enter", CD_void, HEAP, CELL, CD_int, CD_int, CD_int);
    code.labelBinding(done);
  }

  /** Returns the cell or null that lies on the operand stack, above the heap. */
  void leave(int height, int peak, int growth, long searches, long others) {
    code.loadConstant(height);
    code.loadConstant((long) peak << Integer.SIZE | Integer.toUnsignedLong(growth));
    code.loadConstant(searches).loadConstant(others);
    call("leave", CELL, HEAP, CELL, CD_int, CD_long, CD_long, CD_long);
    code.areturn();
  }

  /** Calls a method of the class Effects, whose arguments are on the operand stack. */
  private void call(String name, ClassDesc result, ClassDesc... parameters) {
    String key = name + parameters.length;
    MethodRefEntry method = methods.get(key);
    if (method == null) {
      var type = MethodTypeDesc.of(result, parameters);
      method = code.constantPool().methodRefEntry(EFFECTS, name, type);
      methods.put(key, method);
    }
    code.invokestatic(method);
  }
}
