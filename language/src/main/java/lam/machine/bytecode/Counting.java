package lam.machine.bytecode;

import static java.lang.constant.ConstantDescs.CD_boolean;
import static java.lang.constant.ConstantDescs.CD_long;
import static lam.machine.bytecode.LapClass.BURST;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Label;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import lam.machine.Closure;
import lam.machine.Effect;
import lam.machine.plan.Exit;
import lam.machine.plan.Making;

/** Writes the arithmetic of one exit: a translation of {@link Effect#count}. */
final class Counting {
  private static final MethodTypeDesc REACH = MethodTypeDesc.of(CD_boolean, CD_long);
  private static final MethodTypeDesc MAX = MethodTypeDesc.of(CD_long, CD_long, CD_long);
  private static final ClassDesc MATH = ClassDesc.of("java.lang.Math");

  private final CodeBuilder code;
  private final Locals locals;
  private final Label giveUp;
  private final Exit exit;
  private final Sum bound;
  private final Sum time;
  private final Sum growth;

  /** Empty where laps seldom come near the peak. Those that do are left to the loop. */
  private final List<Sum> peaks = new ArrayList<>();

  Counting(CodeBuilder code, Locals locals, Label giveUp, Exit exit, boolean nearsPeak) {
    this.code = code;
    this.locals = locals;
    this.giveUp = giveUp;
    this.exit = exit;
    Effect.Forms forms = exit.effect.forms;
    bound = new Sum(forms.bound(), forms.cells(), locals);
    time = new Sum(forms.time(), forms.cells(), locals);
    growth = new Sum(forms.growth(), forms.cells(), locals);
    for (int i = 0; nearsPeak && i < forms.peaks().size(); i++) {
      peaks.add(new Sum(forms.peaks().get(i), forms.cells(), locals));
    }
  }

  /**
   * Works out the sizes that the exit reads or makes, and gives up if one is wide. A closure is
   * wide if one inside it is, so only the outermost are tested.
   */
  void requireNarrow() {
    var sums = new ArrayList<>(peaks);
    Collections.addAll(sums, bound, time, growth);
    var read = new ArrayList<Integer>();
    var inside = new ArrayList<Integer>();
    for (Sum sum : sums) {
      for (int cell : sum.cells()) {
        read.add(cell);
      }
    }
    for (Making it = exit.makings; it != null; it = it.next) {
      var size = new Sum(it, locals);
      size.write(code, locals);
      locals.storeSize(it.cell);
      for (int cell : size.cells()) {
        read.add(cell);
      }
      int[] entries = it.entries();
      for (int entry : entries) {
        inside.add(entry);
      }
      (entries.length > 0 ? read : inside).add(it.cell);
    }
    var tested = new ArrayList<Integer>();
    for (int cell : read) {
      locals.size(cell);
      boolean isSummed = inside.contains(cell) && !isOwner(cell);
      if (!isSummed && !tested.contains(cell) && !locals.isInside(cell, read)) {
        code.lload(locals.size(cell));
        if (!tested.isEmpty()) {
          code.lor();
        }
        tested.add(cell);
      }
    }
    if (!tested.isEmpty()) {
      // A difference of wide sizes may be negative.
      code.loadConstant(-Closure.NARROW).land().lconst_0().lcmp().ifne(giveUp);
    }
  }

  /** Sizes may have been taken from an owner's, so a sum with that can be narrow when it is not. */
  private boolean isOwner(int cell) {
    Locals.Owner owner = locals.owners();
    while (owner != null && owner.cell() != cell) {
      owner = owner.outer();
    }
    return owner != null;
  }

  /** Notes a new peak or gives up, and leaves the other sums for the method's end. */
  void count() {
    if (!exit.effect.forms.peaks().isEmpty()) {
      reach();
    }
    time.write(code, locals).lstore(Locals.SPENT);
    growth.write(code, locals).lstore(Locals.GROWTH);
  }

  private void reach() {
    Label below = code.newLabel();
    if (peaks.size() != 1) {
      locals.burst("size", CD_long);
      bound.write(code, locals).ladd();
      locals.burst("peak", CD_long).lcmp();
    }
    if (peaks.isEmpty()) {
      code.ifgt(giveUp);
      return;
    } else if (peaks.size() > 1) {
      code.ifle(below);
    }
    peaks.getFirst().write(code.aload(Locals.BURST), locals);
    for (int i = 1; i < peaks.size(); i++) {
      peaks.get(i).write(code, locals).invokestatic(MATH, "max", MAX);
    }
    locals.burst("size", CD_long).ladd().invokevirtual(BURST, "reach", REACH).ifeq(giveUp);
    code.labelBinding(below);
  }
}
