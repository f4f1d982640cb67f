package lam.machine.bytecode;

import static java.lang.constant.ConstantDescs.CD_Object;
import static java.lang.constant.ConstantDescs.CD_boolean;
import static java.lang.constant.ConstantDescs.CD_int;
import static java.lang.constant.ConstantDescs.CD_long;
import static java.lang.constant.ConstantDescs.CD_void;
import static java.lang.constant.ConstantDescs.INIT_NAME;
import static java.lang.constant.ConstantDescs.MTD_void;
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
import java.util.HashMap;
import java.util.Objects;
import lam.machine.Closure;
import lam.machine.Effect;
import lam.machine.fused.HotPath;
import lam.machine.plan.Allocation;
import lam.machine.plan.Cells;
import lam.machine.plan.Exit;
import lam.machine.plan.Plan;
import org.jspecify.annotations.Nullable;

/**
 * Emits the hot part of a tree as one method. The method does what the forest's loop and {@link
 * Exit#takeNarrow} do, specialized to the plan: cells become variables, guards become comparisons,
 * and forms become arithmetic. Whenever it gives up, it has changed nothing.
 */
final class Translator {
  private static final MethodTypeDesc ADD =
      MethodTypeDesc.of(CD_void, CD_int, CD_long, CD_long, CD_long);
  private static final MethodTypeDesc INNER = MethodTypeDesc.of(CODE, CD_int);
  private static final MethodTypeDesc WAITS = MethodTypeDesc.of(CD_boolean);
  private static final MethodTypeDesc NEW = MethodTypeDesc.of(CD_void, CD_long);
  private static final MethodTypeDesc NEW_LARGE =
      MethodTypeDesc.of(CD_void, CD_long, CD_long, CLOSURES);
  private static final MethodTypeDesc COPY =
      MethodTypeDesc.of(CD_void, CD_Object, CD_int, CD_Object, CD_int, CD_int);
  private static final ClassDesc SYSTEM = ClassDesc.of("java.lang.System");

  /** From this many consecutive entries on, one {@code arraycopy} is better than single stores. */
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

  /** An estimate of the size of an exit's code, in the units of {@link Exit#bulk}. */
  static int bulk(Exit exit, boolean withPeaks) {
    Effect.Forms forms = exit.effect.forms;
    return exit.bulk + (withPeaks ? forms.peaks().size() * (2 + forms.cells().length) / 4 : 0);
  }

  void translate(HotPath root) {
    int longest = Math.max(sampled, 1);
    boolean deepens = false;
    for (HotPath path : root.all()) {
      longest = Math.max(longest, path.plan().steps());
      deepens |= path.exit() != null && path.exit().depthChange > 0;
    }
    locals.burst("steps", CD_int).loadConstant(longest).iadd();
    locals.burst("room", CD_int).if_icmpgt(giveUp);
    state("stack", CLOSURES).astore(Locals.STACK);
    state("depth", CD_int).istore(Locals.DEPTH).iload(Locals.DEPTH);
    if (deepens) {
      state("ceiling", CD_int).if_icmpgt(giveUp).iload(Locals.DEPTH);
    }
    state("floor", CD_int).isub().istore(Locals.AVAILABLE);
    path(root, Cells.ENTERED, 0);
    // The head is never null, so this test only keeps the exits from leading straight to a return.
    // C1 would move such exits far from their guards, and spill all their values on the way.
    code.labelBinding(end).aload(Locals.HEAD).ifnull(giveUp);
    code.aload(Locals.BURST).iload(Locals.STEPS).lload(Locals.COUNTS).lload(Locals.SPENT);
    code.lload(Locals.GROWTH).invokevirtual(BURST, "add", ADD).aload(Locals.HEAD).areturn();
    code.labelBinding(giveUp).aconst_null().areturn();
  }

  /**
   * Emits a stretch, its branches and its exit. {@code guarded} is the cell that the guard before
   * it looked at. The recursion is bounded by the lap's length.
   */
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
        constants.load(code.iload(key), branch.plan().key());
        code.if_icmpne(other);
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

  /** Emits {@link Plan#keyOf} for the subject, and gives the variable that holds the key. */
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
    var counting = new Counting(code, locals, giveUp, exit, path.nearsPeak());
    counting.requireNarrow();
    var codes = new HashMap<Allocation, Integer>();
    for (Allocation it = exit.allocations; it != null; it = it.next) {
      if (it.origin != Allocation.KNOWN) {
        code.aload(locals.closure(it.origin)).getfield(CLOSURE, "code", CODE);
        int found = locals.fresh(1);
        constants.load(code, it.offset);
        code.invokevirtual(CODE, "inner", INNER).dup().astore(found);
        code.ifnull(giveUp);
        codes.put(it, found);
      }
    }
    counting.count();
    for (Allocation it = exit.allocations; it != null; it = it.next) {
      make(it, codes.get(it), exit.effect.isSplit);
    }
    push(exit);
    if (path.item() != null) {
      constants.load(code, path.item());
      code.invokevirtual(LapClass.ITEM, "visit", MTD_void);
    }
    code.loadConstant(exit.steps).istore(Locals.STEPS);
    code.loadConstant(exit.effect.counts).lstore(Locals.COUNTS).goto_(end);
  }

  private CodeBuilder state(String field, ClassDesc type) {
    return code.aload(Locals.STATE).getfield(STATE, field, type);
  }

  /**
   * Emits an allocation. {@code found} is the variable with the closure's code, or null if that is
   * a constant.
   */
  private void make(Allocation allocation, @Nullable Integer found, boolean isSplit) {
    int[] entries = allocation.entries();
    if (entries.length == 0 && found == null) {
      constants.load(code, Objects.requireNonNull(allocation.code.constant()));
    } else if (entries.length == 0 && found != null) {
      code.aload(found).getfield(CODE, "constant", CLOSURE);
    } else {
      allocate(allocation.cell, entries, isSplit);
      code.dup();
      if (found == null) {
        constants.load(code, allocation.code);
      } else {
        code.aload(found);
      }
      code.putfield(CLOSURE, "code", CODE);
      int fields = entries.length > Closure.LONGER ? Closure.INLINE : entries.length;
      for (int i = 0; i < fields; i++) {
        code.dup().aload(locals.closure(entries[i]));
        code.putfield(i < Closure.INLINE ? CLOSURE : Locals.LONGER, ENTRIES.get(i), CLOSURE);
      }
    }
    locals.storeClosure(allocation.cell);
  }

  private void allocate(int cell, int[] entries, boolean isSplit) {
    int size = locals.size(cell);
    if (entries.length <= Closure.LONGER) {
      ClassDesc type = entries.length <= Closure.INLINE ? CLOSURE : Locals.LONGER;
      if (isSplit) {
        code.lload(size).lload(locals.input(cell));
        code.invokestatic(type, "blank", MethodTypeDesc.of(type, CD_long, CD_long));
      } else {
        code.new_(type).dup().lload(size).invokespecial(type, INIT_NAME, NEW);
      }
      return;
    }
    code.loadConstant(entries.length - Closure.INLINE).anewarray(CLOSURE);
    int array = locals.fresh(1);
    code.astore(array);
    for (int i = Closure.INLINE; i < entries.length; ) {
      int run = locals.consecutive(entries, i);
      if (run >= COPIED) {
        locals.place(entries[i]).aload(array).loadConstant(i - Closure.INLINE).loadConstant(run);
        code.invokestatic(SYSTEM, "arraycopy", COPY);
        i += run;
      } else {
        int entry = locals.closure(entries[i]);
        code.aload(array).loadConstant(i++ - Closure.INLINE).aload(entry).aastore();
      }
    }
    code.new_(LARGE).dup().lload(size);
    (isSplit ? code.lload(locals.input(cell)) : code.lconst_0()).aload(array);
    code.invokespecial(LARGE, INIT_NAME, NEW_LARGE);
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
