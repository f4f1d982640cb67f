package lam.machine.bytecode;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Opcode;
import java.lang.classfile.instruction.OperatorInstruction;
import java.util.Arrays;
import lam.machine.Form;
import lam.machine.plan.Allocation;

/**
 * A linear form that is ready to be emitted: a constant, plus a factor times the size of each of
 * some cells.
 */
final class Sum {
  private long pointers;

  /** How many of the constant's pointers are input. */
  private long input;

  private int[] cells = new int[8];
  private long[] factors = new long[cells.length];
  private int count;

  /** A form whose closure number {@code i} lies in {@code over[i]}. */
  Sum(Form form, int[] over, Locals locals) {
    pointers = form.pointers();
    input = form.input();
    for (int i = 0; i < over.length; i++) {
      add(over[i], form.factor(i));
    }
    shorten(locals);
  }

  /** The size of a new closure. */
  Sum(Allocation allocation, Locals locals) {
    pointers = allocation.code.weight();
    input = allocation.code.inputWeight();
    for (int entry : allocation.entries()) {
      add(entry, 1);
    }
    shorten(locals);
  }

  private void add(int cell, long factor) {
    int at = 0;
    while (at < count && cells[at] != cell) {
      at++;
    }
    if (at == cells.length) {
      cells = Arrays.copyOf(cells, 2 * at);
      factors = Arrays.copyOf(factors, 2 * at);
    }
    factors[at] = (at < count ? factors[at] : 0) + factor;
    cells[at] = cell;
    count = Math.max(count, at + 1);
    if (factors[at] == 0) {
      cells[at] = cells[--count];
      factors[at] = factors[count];
    }
  }

  /**
   * Rewrites the sum to read fewer closures. An owner's size is its weight plus the sizes of all
   * its entries. So if most of its entries have a common factor, one term for the owner replaces
   * them, with corrections for the other entries. The common factor is found by a Boyer–Moore
   * majority vote.
   */
  private void shorten(Locals locals) {
    for (Locals.Owner owner = locals.owners(); owner != null; owner = owner.outer()) {
      int present = 0;
      int votes = 0;
      long common = 0;
      for (int i = 0; i < count; i++) {
        if (owner.has(cells[i])) {
          present++;
          common = votes == 0 ? factors[i] : common;
          votes += factors[i] == common ? 1 : -1;
        }
      }
      int saved = present - owner.entries() - 1;
      for (int i = 0; i < count; i++) {
        saved += owner.has(cells[i]) && factors[i] == common ? 1 : 0;
      }
      if (saved > 0) {
        for (int i = 0; i < owner.entries(); i++) {
          add(owner.firstEntry() + i, -common);
        }
        add(owner.cell(), common);
        pointers -= common * owner.code().weight();
        input -= common * owner.code().inputWeight();
      }
    }
  }

  int[] cells() {
    return Arrays.copyOf(cells, count);
  }

  /** Emits code that leaves the sum's value on the JVM's operand stack. */
  CodeBuilder write(CodeBuilder code, Locals locals) {
    return write(code, locals, false);
  }

  /** The same for the part of the value that is input. */
  CodeBuilder writeInput(CodeBuilder code, Locals locals) {
    return write(code, locals, true);
  }

  private CodeBuilder write(CodeBuilder code, Locals locals, boolean ofInput) {
    long constant = ofInput ? input : pointers;
    boolean begun = constant != 0 || count == 0 || factors[0] < 0;
    if (begun) {
      code.loadConstant(constant);
    }
    var isWritten = new boolean[count];
    for (int i = 0; i < count; i++, begun = true) {
      if (isWritten[i]) {
        continue;
      }
      // C1 needs four instructions for a product, so sizes with equal factors are added first and
      // multiplied once.
      long factor = Math.abs(factors[i]);
      code.lload(ofInput ? locals.input(cells[i]) : locals.size(cells[i]));
      for (int j = i + 1; j < count && factor > 1; j++) {
        if (Math.abs(factors[j]) == factor) {
          isWritten[j] = true;
          code.lload(ofInput ? locals.input(cells[j]) : locals.size(cells[j]));
          code.with(OperatorInstruction.of(factors[j] == factors[i] ? Opcode.LADD : Opcode.LSUB));
        }
      }
      if (Long.bitCount(factor) > 1) {
        code.loadConstant(factor).lmul();
      } else if (factor > 1) {
        code.loadConstant(Long.numberOfTrailingZeros(factor)).lshl();
      }
      if (factors[i] < 0) {
        code.lsub();
      } else if (begun) {
        code.ladd();
      }
    }
    return code;
  }
}
