package lam.machine.bytecode;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Opcode;
import java.lang.classfile.instruction.OperatorInstruction;
import java.util.Arrays;
import lam.machine.Form;
import lam.machine.plan.Making;

/** A form as it is worked out: a constant, and a factor for the size of each of some cells. */
final class Sum {
  private long constant;
  private int[] cells = new int[8];
  private long[] factors = new long[cells.length];
  private int count;

  /** A form whose closure number {@code i} lies in {@code over[i]}. */
  Sum(Form form, int[] over, Locals locals) {
    constant = form.pointers();
    for (int i = 0; i < over.length; i++) {
      add(over[i], form.factor(i));
    }
    shorten(locals);
  }

  /** The size of a new closure. */
  Sum(Making making, Locals locals) {
    constant = making.code.weight();
    for (int entry : making.entries()) {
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
   * A closure knows the sum of its entries' sizes. So where most of them have the same factor, it
   * takes their place, less the others. Each size that is saved is a closure that is not loaded.
   */
  private void shorten(Locals locals) {
    for (Locals.Owner owner = locals.owners(); owner != null; owner = owner.outer()) {
      int present = 0;
      int lead = 0;
      long usual = 0;
      for (int i = 0; i < count; i++) {
        if (owner.has(cells[i])) {
          present++;
          usual = lead == 0 ? factors[i] : usual;
          lead += factors[i] == usual ? 1 : -1;
        }
      }
      int saved = present - owner.entries() - 1;
      for (int i = 0; i < count; i++) {
        saved += owner.has(cells[i]) && factors[i] == usual ? 1 : 0;
      }
      if (saved > 0) {
        for (int i = 0; i < owner.entries(); i++) {
          add(owner.firstEntry() + i, -usual);
        }
        add(owner.cell(), usual);
        constant -= usual * owner.weight();
      }
    }
  }

  int[] cells() {
    return Arrays.copyOf(cells, count);
  }

  /** Leaves the value on the JVM's stack. */
  CodeBuilder write(CodeBuilder code, Locals locals) {
    boolean begun = constant != 0 || count == 0 || factors[0] < 0;
    if (begun) {
      code.loadConstant(constant);
    }
    var isWritten = new boolean[count];
    for (int i = 0; i < count; i++, begun = true) {
      if (isWritten[i]) {
        continue;
      }
      // The JVM's first compiler takes four instructions for a product, so equal factors have one.
      long factor = Math.abs(factors[i]);
      code.lload(locals.size(cells[i]));
      for (int j = i + 1; j < count && factor > 1; j++) {
        if (Math.abs(factors[j]) == factor) {
          isWritten[j] = true;
          code.lload(locals.size(cells[j]));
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
