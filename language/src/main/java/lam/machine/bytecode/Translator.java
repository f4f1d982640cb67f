package lam.machine.bytecode;

import static java.lang.constant.ConstantDescs.CD_Object;
import static java.lang.constant.ConstantDescs.CD_boolean;
import static java.lang.constant.ConstantDescs.CD_int;
import static java.lang.constant.ConstantDescs.CD_long;
import static java.lang.constant.ConstantDescs.CD_void;
import static java.lang.constant.ConstantDescs.INIT_NAME;
import static lam.machine.bytecode.LapClass.BURST;
import static lam.machine.bytecode.LapClass.CLOSURE;
import static lam.machine.bytecode.LapClass.CODE;
import static lam.machine.bytecode.LapClass.STATE;
import static lam.machine.bytecode.Locals.CLOSURES;
import static lam.machine.bytecode.Locals.ENTRIES;
import static lam.machine.bytecode.Locals.LARGE;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Label;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Objects;
import lam.machine.Closure;
import lam.machine.Effect;
import lam.machine.fused.HotPath;
import lam.machine.plan.Cells;
import lam.machine.plan.Exit;
import lam.machine.plan.Making;
import lam.machine.plan.Plan;
import org.jspecify.annotations.Nullable;

/**
 * Writes the hot part of a tree as one method. It does what the forest's loop and {@link
 * Exit#takeNarrow} do, with the plan's numbers filled in: cells become variables, guards become
 * comparisons, and forms become arithmetic. It gives up before it has changed anything.
 */
final class Translator {
  private static final MethodTypeDesc ADD =
      MethodTypeDesc.of(CD_void, CD_int, CD_long, CD_long, CD_long);
  private static final MethodTypeDesc REACH = MethodTypeDesc.of(CD_boolean, CD_long);
  private static final MethodTypeDesc MAX = MethodTypeDesc.of(CD_long, CD_long, CD_long);
  private static final MethodTypeDesc INNER = MethodTypeDesc.of(CODE, CD_int);
  private static final MethodTypeDesc WAITS = MethodTypeDesc.of(CD_boolean);
  private static final MethodTypeDesc NEW = MethodTypeDesc.of(CD_void, CD_long);
  private static final MethodTypeDesc NEW_LARGE = MethodTypeDesc.of(CD_void, CD_long, CLOSURES);
  private static final MethodTypeDesc COPY =
      MethodTypeDesc.of(CD_void, CD_Object, CD_int, CD_Object, CD_int, CD_int);
  private static final ClassDesc MATH = ClassDesc.of("java.lang.Math");
  private static final ClassDesc SYSTEM = ClassDesc.of("java.lang.System");

  /** So many entries in a row are copied as a whole. */
  private static final int COPIED = 3;

  private final CodeBuilder code;
  private final LapClass constants;
  private final Locals locals;
  private final Label giveUp;
  private final Label end;
  private final int sampled;

  Translator(CodeBuilder code, LapClass constants, int sampled) {
    this.code = code;
    this.constants = constants;
    this.sampled = sampled;
    locals = new Locals(code);
    giveUp = code.newLabel();
    end = code.newLabel();
  }

  /** About how much code an exit makes. */
  static int bulk(Exit exit, boolean withPeaks) {
    Effect.Forms forms = exit.effect.forms;
    return exit.bulk + (withPeaks ? forms.peaks().size() * (2 + forms.cells().length) / 4 : 0);
  }

  void translate(HotPath root) {
    int longest = Math.max(sampled, 1);
    for (HotPath path : root.all()) {
      longest = Math.max(longest, path.plan().steps());
    }
    burst("steps", CD_int).loadConstant(longest).iadd();
    burst("room", CD_int).if_icmpgt(giveUp);
    state("stack", CLOSURES).astore(Locals.STACK);
    state("depth", CD_int).istore(Locals.DEPTH).iload(Locals.DEPTH);
    state("ceiling", CD_int).if_icmpgt(giveUp).iload(Locals.DEPTH);
    state("floor", CD_int).isub().istore(Locals.AVAILABLE);
    path(root, Cells.ENTERED, 0);
    // The head is never null. But C1 would move exits that lead straight to a return far from
    // their guards, and keep all their values in memory on the way.
    code.labelBinding(end).aload(Locals.HEAD).ifnull(giveUp);
    code.aload(Locals.BURST).iload(Locals.STEPS).lload(Locals.COUNTS).lload(Locals.SPENT);
    code.lload(Locals.GROWTH).invokevirtual(BURST, "add", ADD).aload(Locals.HEAD).areturn();
    code.labelBinding(giveUp).aconst_null().areturn();
  }

  /** {@code guarded} is the cell that leads here. The recursion is no deeper than a lap is long. */
  private void path(HotPath path, int guarded, int popsBefore) {
    Plan plan = path.plan();
    int mark = locals.mark();
    locals.unpack(guarded, plan);
    Label tooShort = path.cuts().isEmpty() ? giveUp : code.newLabel();
    if (plan.pops() > popsBefore) {
      code.iload(Locals.AVAILABLE).loadConstant(plan.pops()).if_icmplt(tooShort);
    }
    if (!path.branches().isEmpty()) {
      int key = key(plan);
      for (HotPath branch : path.branches()) {
        Label other = code.newLabel();
        code.iload(key).loadConstant(branch.plan().key()).if_icmpne(other);
        path(branch, plan.subject(), Math.max(popsBefore, plan.pops()));
        code.labelBinding(other);
      }
    }
    exit(path);
    locals.forget(mark);
    if (!path.cuts().isEmpty()) {
      code.labelBinding(tooShort);
      for (HotPath.Cut cut : path.cuts()) {
        Label other = code.newLabel();
        code.iload(Locals.AVAILABLE).loadConstant(cut.available()).if_icmpne(other);
        exit(cut.path());
        locals.forget(mark);
        code.labelBinding(other);
      }
      code.goto_(giveUp);
    }
    locals.leave(plan);
  }

  /** Gives the variable that has {@link Plan#keyOf} the subject. */
  private int key(Plan plan) {
    int subject = locals.closure(plan.subject());
    int key = locals.fresh(1);
    code.aload(subject).getfield(CLOSURE, "code", CODE).getfield(CODE, "shape", CD_int).istore(key);
    if (plan.guardsStack()) {
      Label waits = code.newLabel();
      code.aload(subject).invokevirtual(CLOSURE, "waits", WAITS).ifne(waits);
      code.loadConstant(Plan.ARGUMENT).istore(key).labelBinding(waits);
    }
    return key;
  }

  private void exit(HotPath path) {
    Exit exit = path.exit();
    if (exit == null) {
      code.goto_(giveUp);
      return;
    }
    Effect.Forms forms = exit.effect.forms;
    var bound = new Sum(forms.bound(), forms.cells(), locals);
    var time = new Sum(forms.time(), forms.cells(), locals);
    var growth = new Sum(forms.growth(), forms.cells(), locals);
    var peaks = new ArrayList<Sum>();
    for (int i = 0; path.nearsPeak() && i < forms.peaks().size(); i++) {
      peaks.add(new Sum(forms.peaks().get(i), forms.cells(), locals));
    }
    var sums = new ArrayList<>(peaks);
    Collections.addAll(sums, bound, time, growth);
    requireNarrow(exit, sums);
    var codes = new HashMap<Making, Integer>();
    for (Making it = exit.makings; it != null; it = it.next) {
      if (it.origin != Making.KNOWN) {
        code.aload(locals.closure(it.origin)).getfield(CLOSURE, "code", CODE);
        int found = locals.fresh(1);
        code.loadConstant(it.offset).invokevirtual(CODE, "inner", INNER).dup().astore(found);
        code.ifnull(giveUp);
        codes.put(it, found);
      }
    }
    if (!forms.peaks().isEmpty()) {
      reach(bound, peaks);
    }
    time.write(code, locals).lstore(Locals.SPENT);
    growth.write(code, locals).lstore(Locals.GROWTH);
    for (Making it = exit.makings; it != null; it = it.next) {
      make(it, codes.get(it));
    }
    push(exit);
    code.loadConstant(exit.steps).istore(Locals.STEPS);
    code.loadConstant(exit.effect.counts).lstore(Locals.COUNTS).goto_(end);
  }

  private CodeBuilder state(String field, ClassDesc type) {
    return code.aload(Locals.STATE).getfield(STATE, field, type);
  }

  private CodeBuilder burst(String field, ClassDesc type) {
    return code.aload(Locals.BURST).getfield(BURST, field, type);
  }

  /**
   * Works out the sizes that the exit reads or makes, and gives up if one is wide. A closure is
   * wide if one inside it is, so only the outermost are tested.
   */
  private void requireNarrow(Exit exit, List<Sum> sums) {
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

  /** As in {@link Effect#count}. Without {@code peaks}, a close call is left to the loop. */
  private void reach(Sum bound, List<Sum> peaks) {
    Label below = code.newLabel();
    if (peaks.size() != 1) {
      burst("size", CD_long);
      bound.write(code, locals).ladd();
      burst("peak", CD_long).lcmp();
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
    burst("size", CD_long).ladd().invokevirtual(BURST, "reach", REACH).ifeq(giveUp);
    code.labelBinding(below);
  }

  /** {@code found} is the variable that has its code, unless that is known. */
  private void make(Making making, @Nullable Integer found) {
    int[] entries = making.entries();
    if (entries.length == 0 && found == null) {
      constants.load(code, Objects.requireNonNull(making.code.constant()));
    } else if (entries.length == 0 && found != null) {
      code.aload(found).getfield(CODE, "constant", CLOSURE);
    } else {
      allocate(locals.size(making.cell), entries);
      code.dup();
      if (found == null) {
        constants.load(code, making.code);
      } else {
        code.aload(found);
      }
      code.putfield(CLOSURE, "code", CODE);
      for (int i = 0;
          i < (entries.length > Closure.LONGER ? Closure.INLINE : entries.length);
          i++) {
        code.dup().aload(locals.closure(entries[i]));
        code.putfield(i < Closure.INLINE ? CLOSURE : Locals.LONGER, ENTRIES.get(i), CLOSURE);
      }
    }
    locals.storeClosure(making.cell);
  }

  private void allocate(int size, int[] entries) {
    if (entries.length <= Closure.LONGER) {
      ClassDesc type = entries.length <= Closure.INLINE ? CLOSURE : Locals.LONGER;
      code.new_(type).dup().lload(size).invokespecial(type, INIT_NAME, NEW);
      return;
    }
    code.loadConstant(entries.length - Closure.INLINE).anewarray(CLOSURE);
    int array = locals.fresh(1);
    code.astore(array);
    for (int i = Closure.INLINE; i < entries.length; ) {
      int run = locals.run(entries, i);
      if (run >= COPIED) {
        locals.place(entries[i]).aload(array).loadConstant(i - Closure.INLINE).loadConstant(run);
        code.invokestatic(SYSTEM, "arraycopy", COPY);
        i += run;
      } else {
        int entry = locals.closure(entries[i]);
        code.aload(array).loadConstant(i++ - Closure.INLINE).aload(entry).aastore();
      }
    }
    code.new_(LARGE).dup().lload(size).aload(array).invokespecial(LARGE, INIT_NAME, NEW_LARGE);
  }

  private void push(Exit exit) {
    int head = locals.closure(exit.head);
    for (Exit.Move it = exit.saves; it != null; it = it.next()) {
      code.aload(locals.closure(it.from()));
      locals.storeClosure(it.to());
    }
    for (Exit.Move it = exit.pushes; it != null; it = it.next()) {
      int closure = locals.closure(it.from());
      code.aload(Locals.STACK).iload(Locals.DEPTH).loadConstant(it.to()).iadd();
      code.aload(closure).aastore();
    }
    if (exit.depthChange != 0) {
      code.aload(Locals.STATE).iload(Locals.DEPTH).loadConstant(exit.depthChange).iadd();
      code.putfield(STATE, "depth", CD_int);
    }
    code.aload(head).astore(Locals.HEAD);
  }
}
