package lam.machine.bytecode;

import static java.lang.constant.ConstantDescs.CD_boolean;
import static java.lang.constant.ConstantDescs.CD_int;
import static java.lang.constant.ConstantDescs.CD_long;
import static java.lang.constant.ConstantDescs.CD_void;
import static lam.machine.bytecode.LapClass.BURST;
import static lam.machine.bytecode.LapClass.CLOSURE;
import static lam.machine.bytecode.LapClass.CODE;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Label;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import lam.machine.Closure;
import lam.machine.Effect;
import lam.machine.plan.Allocation;
import lam.machine.plan.Exit;

/**
 * Emits the bytecode that costs one exit. It is {@link Effect#count} with the coefficients filled
 * in: check that all sizes are narrow, update the peak, and compute the time and the growth.
 */
final class Counting {
  private static final MethodTypeDesc REACH = MethodTypeDesc.of(CD_boolean, CD_long);
  private static final MethodTypeDesc MAX = MethodTypeDesc.of(CD_long, CD_long, CD_long);
  private static final MethodTypeDesc PASSES = MethodTypeDesc.of(CD_boolean, CD_long, CD_long);
  private static final MethodTypeDesc REACH_SPLIT = MethodTypeDesc.of(CD_void, CD_long, CD_long);
  private static final MethodTypeDesc ADD_INPUT = MethodTypeDesc.of(CD_void, CD_long);
  private static final ClassDesc MATH = ClassDesc.of("java.lang.Math");

  private final CodeBuilder code;
  private final Locals locals;
  private final Label giveUp;
  private final Exit exit;
  private final Sum bound;
  private final Sum time;
  private final Sum growth;

  /**
   * The candidates for the lap's peak. The list is empty where laps seldom come near the run's
   * peak: the code then tests only the bound, and leaves a lap that passes it to the forest's loop.
   */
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
   * Emits the computation of every size that the exit reads or makes, and a jump to {@code giveUp}
   * if any of them is wide. That test is what rules out overflow in all the sums.
   *
   * <p>The sizes are combined by bitwise or, and tested once. A closure is at least as large as
   * each of its entries, so a size needs no test of its own if a closure that contains it is
   * tested.
   */
  void requireNarrow() {
    var sums = new ArrayList<>(peaks);
    Collections.addAll(sums, bound, time, growth);
    var needed = new ArrayList<Integer>();
    var consumed = new ArrayList<Integer>();
    for (Sum sum : sums) {
      for (int cell : sum.cells()) {
        needed.add(cell);
      }
    }
    for (Allocation it = exit.allocations; it != null; it = it.next) {
      var size = new Sum(it, locals);
      size.write(code, locals);
      locals.storeSize(it.cell);
      if (exit.effect.isSplit) {
        size.writeInput(code, locals);
        locals.storeInput(it.cell);
      }
      for (int cell : size.cells()) {
        needed.add(cell);
      }
      int[] entries = it.entries();
      for (int entry : entries) {
        consumed.add(entry);
      }
      (entries.length > 0 ? needed : consumed).add(it.cell);
    }
    var tested = new ArrayList<Integer>();
    for (int cell : needed) {
      locals.size(cell);
      boolean isCoveredByNewClosure = consumed.contains(cell) && !isOwner(cell);
      if (!isCoveredByNewClosure && !tested.contains(cell) && !locals.isInside(cell, needed)) {
        code.lload(locals.size(cell));
        if (!tested.isEmpty()) {
          code.lor();
        }
        tested.add(cell);
      }
    }
    if (!tested.isEmpty()) {
      // The test masks the high bits, and does not compare: a Sum that subtracts wide sizes can be
      // negative, and must fail as well.
      code.loadConstant(-Closure.NARROW).land().lconst_0().lcmp().ifne(giveUp);
    }
  }

  /**
   * Whether a guard has opened the closure in this cell. {@link Sum} may then compute a size as the
   * owner's size less some of its entries. If the owner is wide, its size field is not its true
   * size, and the difference can look narrow though it is wrong. So an owner is always tested
   * itself, even if it is an entry of a new closure.
   */
  private boolean isOwner(int cell) {
    Locals.Owner owner = locals.owners();
    while (owner != null && owner.cell() != cell) {
      owner = owner.outer();
    }
    return owner != null;
  }

  /**
   * Emits the update of the peak, and stores the time and the growth for the method's common end.
   */
  void count() {
    if (!exit.effect.forms.peaks().isEmpty()) {
      reach();
      if (exit.effect.isSplit) {
        reachSplit();
      }
    }
    if (exit.effect.isSplit) {
      addInput();
    }
    time.write(code, locals).lstore(Locals.SPENT);
    growth.write(code, locals).lstore(Locals.GROWTH);
  }

  /**
   * Emits code that raises the burst's peak if the lap passes it, and gives up at the space limit.
   * The cheap bound is tested first, so that most laps never compute their exact peak.
   */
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

  /**
   * Emits the same for the two parts of split space. It gives up only where {@link #reach} has
   * changed nothing.
   */
  private void reachSplit() {
    // The code below may be skipped, so it must not be the first to load a variable.
    for (Sum peak : peaks) {
      for (int cell : peak.cells()) {
        locals.input(cell);
      }
    }
    Label below = code.newLabel();
    if (peaks.size() != 1) {
      bound.write(code.aload(Locals.BURST), locals);
      bound.writeInput(code, locals).invokevirtual(BURST, "passesSplitPeak", PASSES);
      if (peaks.isEmpty()) {
        code.ifne(giveUp);
      } else {
        code.ifeq(below);
      }
    }
    for (Sum peak : peaks) {
      peak.write(code.aload(Locals.BURST), locals);
      peak.writeInput(code, locals).invokevirtual(BURST, "reachSplit", REACH_SPLIT);
    }
    code.labelBinding(below);
  }

  private void addInput() {
    growth.writeInput(code.aload(Locals.BURST), locals);
    if (exit.mayEnterInput) {
      code.aload(locals.closure(exit.head)).getfield(CLOSURE, "code", CODE);
      code.getfield(CODE, "inputWeight", CD_int).i2l().lsub();
    }
    code.invokevirtual(BURST, "addInput", ADD_INPUT);
  }
}
