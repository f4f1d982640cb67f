package lam.machine.bytecode;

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
import java.util.HashMap;
import java.util.List;
import java.util.Objects;
import lam.machine.Closure;
import lam.machine.Effect;
import lam.machine.Form;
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
  private static final ClassDesc MATH = ClassDesc.of("java.lang.Math");

  private final CodeBuilder code;
  private final LapClass constants;
  private final Locals locals;
  private final Label giveUp;
  private final int sampled;

  Translator(CodeBuilder code, LapClass constants, int sampled) {
    this.code = code;
    this.constants = constants;
    this.sampled = sampled;
    locals = new Locals(code);
    giveUp = code.newLabel();
  }

  /** About how much code an exit makes. */
  static int bulk(Exit exit, boolean withPeaks) {
    Effect.Forms forms = exit.effect.forms;
    return exit.bulk + (withPeaks ? forms.peaks().size() * (2 + forms.cells().length) / 4 : 0);
  }

  void translate(HotPath root) {
    code.aload(Locals.ENTERED).ifnull(giveUp);
    code.aload(Locals.STATE).getfield(STATE, "stack", CLOSURES).astore(Locals.STACK);
    code.aload(Locals.STATE).getfield(STATE, "depth", CD_int).dup().istore(Locals.DEPTH);
    code.aload(Locals.STATE).getfield(STATE, "floor", CD_int).isub().istore(Locals.AVAILABLE);
    path(root, Cells.ENTERED, 0);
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
    burst("steps", CD_int).loadConstant(exit.steps + sampled).iadd();
    burst("room", CD_int).if_icmpgt(giveUp);
    if (exit.depthChange > 0) {
      code.iload(Locals.DEPTH).aload(Locals.STATE).getfield(STATE, "ceiling", CD_int);
      code.if_icmpgt(giveUp);
    }
    requireNarrow(exit);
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
    count(exit.effect, path.nearsPeak());
    for (Making it = exit.makings; it != null; it = it.next) {
      make(it, codes.get(it));
    }
    push(exit);
  }

  private CodeBuilder burst(String field, ClassDesc type) {
    return code.aload(Locals.BURST).getfield(BURST, field, type);
  }

  /** Works out the sizes that the exit reads or makes, and gives up if one is wide. */
  private void requireNarrow(Exit exit) {
    var sizes = new ArrayList<Integer>();
    for (int cell : exit.effect.forms.cells()) {
      sizes.add(locals.size(cell));
    }
    for (Making it = exit.makings; it != null; it = it.next) {
      int[] entries = it.entries();
      for (int entry : entries) {
        locals.size(entry);
      }
      code.loadConstant((long) it.code.weight());
      for (int entry : entries) {
        code.lload(locals.size(entry)).ladd();
        // A sum is wide if a part is, unless it has so many wide parts that it overflows.
        Integer size = locals.size(entry);
        if (entries.length > Closure.INLINE && !sizes.contains(size)) {
          sizes.add(size);
        }
      }
      locals.storeSize(it.cell);
      if (entries.length > 0) {
        sizes.add(locals.size(it.cell));
      }
    }
    if (!sizes.isEmpty()) {
      code.lload(sizes.removeLast());
      for (int size : sizes) {
        code.lload(size).lor();
      }
      code.loadConstant(Long.numberOfTrailingZeros(Closure.NARROW)).lushr().l2i().ifne(giveUp);
    }
  }

  /** As {@link Effect#count}. Peaks that are seldom worked out are left to the loop. */
  private void count(Effect effect, boolean nearsPeak) {
    Effect.Forms forms = effect.forms;
    List<Form> peaks = forms.peaks();
    if (!peaks.isEmpty()) {
      Label below = code.newLabel();
      burst("size", CD_long);
      value(forms.bound(), forms).ladd();
      burst("peak", CD_long).lcmp();
      if (nearsPeak || peaks.size() == 1) {
        code.ifle(below).aload(Locals.BURST);
        value(peaks.getFirst(), forms);
        for (int i = 1; i < peaks.size(); i++) {
          value(peaks.get(i), forms).invokestatic(MATH, "max", MAX);
        }
        burst("size", CD_long).ladd().invokevirtual(BURST, "reach", REACH).ifeq(giveUp);
        code.labelBinding(below);
      } else {
        code.ifgt(giveUp);
      }
    }
    code.aload(Locals.BURST).loadConstant(effect.steps).loadConstant(effect.counts);
    value(forms.time(), forms);
    value(forms.growth(), forms).invokevirtual(BURST, "add", ADD);
  }

  private CodeBuilder value(Form form, Effect.Forms forms) {
    code.loadConstant(form.pointers());
    for (int i = 0; i < forms.cells().length; i++) {
      long factor = form.factor(i);
      if (factor != 0) {
        code.lload(locals.size(forms.cells()[i]));
        if (Math.abs(factor) > 1) {
          code.loadConstant(Math.abs(factor)).lmul();
        }
        if (factor < 0) {
          code.lsub();
        } else {
          code.ladd();
        }
      }
    }
    return code;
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
      for (int i = 0; i < entries.length && i < Closure.INLINE; i++) {
        code.dup().aload(locals.closure(entries[i])).putfield(CLOSURE, ENTRIES.get(i), CLOSURE);
      }
    }
    locals.storeClosure(making.cell);
  }

  private void allocate(int size, int[] entries) {
    if (entries.length <= Closure.INLINE) {
      code.new_(CLOSURE).dup().lload(size).invokespecial(CLOSURE, INIT_NAME, NEW);
      return;
    }
    code.new_(LARGE).dup().lload(size);
    code.loadConstant(entries.length - Closure.INLINE).anewarray(CLOSURE);
    for (int i = Closure.INLINE; i < entries.length; i++) {
      code.dup().loadConstant(i - Closure.INLINE).aload(locals.closure(entries[i])).aastore();
    }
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
    code.aload(head).areturn();
  }
}
