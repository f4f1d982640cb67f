package lam.machine.bytecode;

import static java.lang.constant.ConstantDescs.CD_long;

import java.lang.classfile.CodeBuilder;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import lam.machine.Closure;
import lam.machine.Code;
import lam.machine.nodes.InputList;
import lam.machine.plan.Cells;
import lam.machine.plan.Plan;
import org.jspecify.annotations.Nullable;

/**
 * Allocates a lap's cells to JVM local variables. A closure or a size is loaded lazily, where it is
 * first needed, and then stays available in the rest of that branch.
 */
final class Locals {
  // The method's parameters, and the variables that every lap has.
  static final int ENTERED = 1;
  static final int STATE = 2;
  static final int BURST = 3;
  static final int STACK = 4;
  static final int DEPTH = 5;
  static final int AVAILABLE = 6;

  // The variables that an exit fills for the method's common end. A long takes two slots.
  static final int HEAD = 7;
  static final int STEPS = 8;
  static final int COUNTS = 9;
  static final int SPENT = 11;
  static final int GROWTH = 13;

  static final ClassDesc LONGER = ClassDesc.of("lam.machine.LongerClosure");
  static final ClassDesc LARGE = ClassDesc.of("lam.machine.LargeClosure");
  static final ClassDesc CLOSURES = LapClass.CLOSURE.arrayType();
  static final List<String> ENTRIES =
      List.of("first", "second", "third", "fourth", "fifth", "sixth");
  private static final MethodTypeDesc INPUT = MethodTypeDesc.of(CD_long);

  /**
   * A closure that a guard has opened, so that its entries have cells. Its size is its weight plus
   * the sizes of those entries. The owners along a path form a linked list.
   */
  record Owner(int cell, int firstEntry, int entries, Code code, @Nullable Owner outer) {
    boolean has(int other) {
      return other >= firstEntry && other < firstEntry + entries;
    }
  }

  /**
   * The variables that hold a cell's closure, its size, the input part of that, and the holder of
   * its later entries. 0 means not loaded.
   */
  private static final class Cell {
    int closure;
    int size;
    int input;
    int others;

    /**
     * The cell holds entry number {@code entry} of the closure in this cell, unless {@code entry}
     * is −1.
     */
    int owner;

    int entry = -1;
    boolean isInArray;
  }

  private final CodeBuilder code;
  private final Map<Integer, Cell> cells = new HashMap<>();
  private final List<Cell> assigned = new ArrayList<>();
  private int next = GROWTH + 2;
  private @Nullable Owner owners;

  Locals(CodeBuilder code) {
    this.code = code;
    at(Cells.ENTERED).closure = ENTERED;
  }

  private Cell at(int number) {
    Cell cell = cells.get(number);
    if (cell == null) {
      cell = new Cell();
      cells.put(number, cell);
    }
    return cell;
  }

  /** Puts a field of the burst on the JVM's stack. */
  CodeBuilder burst(String field, ClassDesc type) {
    return code.aload(BURST).getfield(LapClass.BURST, field, type);
  }

  /** Allocates {@code count} consecutive variables, and gives the first. */
  int fresh(int count) {
    next += count;
    return next - count;
  }

  /** Where a branch begins, for {@link #forget}. */
  int mark() {
    return next;
  }

  /** Forgets what a branch has loaded. */
  void forget(int mark) {
    while (!assigned.isEmpty()) {
      Cell cell = assigned.getLast();
      int latest = Math.max(Math.max(cell.closure, cell.others), Math.max(cell.size, cell.input));
      if (latest < mark) {
        break;
      }
      cell.closure = cell.closure == latest ? 0 : cell.closure;
      cell.size = cell.size == latest ? 0 : cell.size;
      cell.input = cell.input == latest ? 0 : cell.input;
      cell.others = cell.others == latest ? 0 : cell.others;
      assigned.removeLast();
    }
    next = mark;
  }

  /**
   * Opens the closure in cell {@code owner} at the start of a stretch. This emits no code, since
   * entries are loaded lazily.
   */
  void unpack(int owner, Plan plan) {
    for (int i = 0; i < plan.entries(); i++) {
      Cell cell = at(plan.firstEntry() + i);
      cell.owner = owner;
      cell.entry = i;
      cell.isInArray = i >= Closure.INLINE && plan.entries() > Closure.LONGER;
    }
    int counted = InputList.isCell(plan.code()) ? 0 : plan.entries();
    owners = new Owner(owner, plan.firstEntry(), counted, plan.code(), owners);
  }

  /** Undoes {@link #unpack}, once the stretch and its branches have been emitted. */
  void leave(Plan plan) {
    for (int i = 0; i < plan.entries(); i++) {
      at(plan.firstEntry() + i).entry = -1;
    }
    owners = Objects.requireNonNull(owners).outer;
  }

  /** The owners on the current path, the latest first. */
  @Nullable Owner owners() {
    return owners;
  }

  /** Whether a cell is an entry of one of the others, or lies deeper in one. */
  boolean isInside(int number, List<Integer> others) {
    for (Cell cell = at(number); cell.entry >= 0; cell = at(cell.owner)) {
      if (others.contains(cell.owner)) {
        return true;
      }
    }
    return false;
  }

  /** How many of these cells, from {@code start}, lie side by side in one array of entries. */
  int consecutive(int[] numbers, int start) {
    Cell first = at(numbers[start]);
    int length = 0;
    while (start + length < numbers.length && first.entry >= 0 && first.isInArray) {
      Cell cell = at(numbers[start + length]);
      if (cell.owner != first.owner || cell.entry != first.entry + length) {
        break;
      }
      length++;
    }
    return length;
  }

  /** Puts the array that has a cell's closure, and its index there, on the JVM's stack. */
  CodeBuilder place(int number) {
    Cell cell = at(number);
    return code.aload(others(cell)).loadConstant(cell.entry - Closure.INLINE);
  }

  /**
   * The variable that holds what an entry beyond the fourth is loaded from: the owner's array of
   * entries, or the owner cast to {@code LongerClosure}.
   */
  private int others(Cell entry) {
    Cell owner = at(entry.owner);
    if (owner.others == 0) {
      code.aload(closure(entry.owner)).checkcast(entry.isInArray ? LARGE : LONGER);
      if (entry.isInArray) {
        code.getfield(LARGE, "others", CLOSURES);
      }
      owner.others = fresh(1);
      assigned.add(owner);
      code.astore(owner.others);
    }
    return owner.others;
  }

  /** The variable of a cell's closure. */
  int closure(int number) {
    Cell cell = at(number);
    if (cell.closure == 0) {
      if (number < 0) {
        code.aload(STACK).iload(DEPTH).loadConstant(number).iadd().aaload();
      } else if (cell.entry < Closure.INLINE) {
        code.aload(closure(cell.owner));
        code.getfield(LapClass.CLOSURE, ENTRIES.get(cell.entry), LapClass.CLOSURE);
      } else if (cell.isInArray) {
        place(number).aaload();
      } else {
        code.aload(others(cell)).getfield(LONGER, ENTRIES.get(cell.entry), LapClass.CLOSURE);
      }
      storeClosure(number);
    }
    return cell.closure;
  }

  /** The variable of the size of a cell's closure. */
  int size(int number) {
    Cell cell = at(number);
    if (cell.size == 0) {
      code.aload(closure(number)).getfield(LapClass.CLOSURE, "size", CD_long);
      storeSize(number);
    }
    return cell.size;
  }

  /** The variable of the input part of that size. */
  int input(int number) {
    Cell cell = at(number);
    if (cell.input == 0) {
      code.aload(closure(number)).invokevirtual(LapClass.CLOSURE, "input", INPUT);
      storeInput(number);
    }
    return cell.input;
  }

  void storeClosure(int number) {
    Cell cell = at(number);
    cell.closure = fresh(1);
    assigned.add(cell);
    code.astore(cell.closure);
  }

  void storeSize(int number) {
    Cell cell = at(number);
    cell.size = fresh(2);
    assigned.add(cell);
    code.lstore(cell.size);
  }

  void storeInput(int number) {
    Cell cell = at(number);
    cell.input = fresh(2);
    assigned.add(cell);
    code.lstore(cell.input);
  }
}
