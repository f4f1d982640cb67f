package lam.machine.bytecode;

import static java.lang.constant.ConstantDescs.CD_long;

import java.lang.classfile.CodeBuilder;
import java.lang.constant.ClassDesc;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import lam.machine.Closure;
import lam.machine.plan.Cells;
import lam.machine.plan.Plan;

/**
 * A lap's cells, as local variables. A closure or a size is loaded where it is first needed, and is
 * then known in the rest of that branch.
 */
final class Locals {
  // The method's parameters, and the variables that every lap has.
  static final int ENTERED = 1;
  static final int STATE = 2;
  static final int BURST = 3;
  static final int STACK = 4;
  static final int DEPTH = 5;
  static final int AVAILABLE = 6;

  static final ClassDesc LARGE = ClassDesc.of("lam.machine.LargeClosure");
  static final ClassDesc CLOSURES = LapClass.CLOSURE.arrayType();
  static final List<String> ENTRIES = List.of("first", "second", "third", "fourth");

  /**
   * What is known of a cell: the variables of its closure and size, or 0, and whose entry it is.
   */
  private static final class Cell {
    int closure;
    int size;
    int owner;
    int entry;
  }

  private final CodeBuilder code;
  private final Map<Integer, Cell> cells = new HashMap<>();
  private final List<Cell> assigned = new ArrayList<>();
  private int next = AVAILABLE + 1;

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

  /** The first of so many new variables. */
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
      if (cell.size >= mark) {
        cell.size = 0;
      } else if (cell.closure >= mark) {
        cell.closure = 0;
      } else {
        break;
      }
      assigned.removeLast();
    }
    next = mark;
  }

  /** Notes where the entries of the closure in a cell go. */
  void unpack(int owner, Plan plan) {
    for (int i = 0; i < plan.entries(); i++) {
      Cell cell = at(plan.firstEntry() + i);
      cell.owner = owner;
      cell.entry = i;
    }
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
      } else {
        code.aload(closure(cell.owner)).checkcast(LARGE).getfield(LARGE, "others", CLOSURES);
        code.loadConstant(cell.entry - Closure.INLINE).aaload();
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
}
