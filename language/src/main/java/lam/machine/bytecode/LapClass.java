package lam.machine.bytecode;

import static java.lang.classfile.ClassFile.ACC_FINAL;
import static java.lang.classfile.ClassFile.ACC_PRIVATE;
import static java.lang.classfile.ClassFile.ACC_PUBLIC;
import static java.lang.classfile.ClassFile.ACC_STATIC;
import static java.lang.constant.ConstantDescs.CD_Class;
import static java.lang.constant.ConstantDescs.CD_Integer;
import static java.lang.constant.ConstantDescs.CD_MethodHandles;
import static java.lang.constant.ConstantDescs.CD_MethodHandles_Lookup;
import static java.lang.constant.ConstantDescs.CD_Object;
import static java.lang.constant.ConstantDescs.CD_String;
import static java.lang.constant.ConstantDescs.CD_int;
import static java.lang.constant.ConstantDescs.CLASS_INIT_NAME;
import static java.lang.constant.ConstantDescs.DEFAULT_NAME;
import static java.lang.constant.ConstantDescs.INIT_NAME;
import static java.lang.constant.ConstantDescs.MTD_void;

import java.lang.classfile.ClassBuilder;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassHierarchyResolver;
import java.lang.classfile.CodeBuilder;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.List;
import lam.machine.Burst;
import lam.machine.Closure;
import lam.machine.Code;
import lam.machine.State;
import lam.machine.fused.HotPath;
import lam.machine.fused.Ledger;

/**
 * Wraps a translated tree in a hidden class, which the JVM verifies, and unloads when its program
 * is gone. The class lies in the package of {@link Closure}, to reach the fields without calls.
 */
final class LapClass {
  static final ClassDesc CLOSURE = of(Closure.class);
  static final ClassDesc CODE = of(Code.class);
  static final ClassDesc STATE = of(State.class);
  static final ClassDesc BURST = of(Burst.class);
  static final ClassDesc ITEM = of(Ledger.Item.class);

  /** The start script's flags for the JVM refer to this name. */
  private static final ClassDesc SELF = ClassDesc.of("lam.machine.Generated");

  private static final ClassDesc TEMPLATE = of(Template.class);
  private static final MethodTypeDesc WITH = MethodTypeDesc.of(TEMPLATE, CD_Object.arrayType());
  private static final MethodTypeDesc INT_VALUE = MethodTypeDesc.of(CD_int);
  private static final MethodTypeDesc RUN = MethodTypeDesc.of(CLOSURE, CLOSURE, STATE, BURST);
  private static final MethodTypeDesc LOOKUP = MethodTypeDesc.of(CD_MethodHandles_Lookup);
  private static final MethodTypeDesc CLASS_DATA =
      MethodTypeDesc.of(CD_Object, CD_MethodHandles_Lookup, CD_String, CD_Class);

  /**
   * Computes stack maps without loading classes. The only types that meet in a live variable are
   * the kinds of closure, so the hierarchy can be given by hand.
   */
  private static final ClassFile FILES =
      ClassFile.of(
          ClassFile.ClassHierarchyResolverOption.of(
              type ->
                  ClassHierarchyResolver.ClassHierarchyInfo.ofClass(
                      type.equals(Locals.LARGE) || type.equals(Locals.LONGER)
                          ? CLOSURE
                          : type.equals(CD_Object) ? null : CD_Object)));

  /**
   * This many calls make the JVM compile a method. Until then, it would be slower than the forest's
   * loop.
   */
  private static final int WARMING_CALLS = 2000;

  /**
   * The code, closures, numbers and counters that the method refers to. They become fields of the
   * instance, so that trees which differ only in them can share the class.
   */
  private final List<Object> constants = new ArrayList<>();

  private static ClassDesc of(Class<?> type) {
    return ClassDesc.of(type.getName());
  }

  /**
   * Writes the class file. Its code leaves the last {@code sampled} transitions of a slice to the
   * loop.
   */
  byte[] write(HotPath root, int sampled) {
    return FILES.build(SELF, builder -> build(builder, root, sampled));
  }

  /** The constants of the class that {@link #write} has written. */
  Object[] constants() {
    return constants.toArray();
  }

  /**
   * Defines the class, calls its method until the JVM has compiled it, and gives an instance
   * without constants.
   */
  @SuppressWarnings("NullAway") // With no room in the burst, generated code returns at once.
  static Template define(byte[] bytes) throws ReflectiveOperationException {
    var data = new Object[1];
    MethodHandles.privateLookupIn(Closure.class, MethodHandles.lookup())
        .defineHiddenClassWithClassData(bytes, data, true);
    var laps = (Template) data[0];
    var full = new Burst();
    for (int i = 0; i < WARMING_CALLS; i++) {
      laps.run(null, null, full);
    }
    return laps;
  }

  private void build(ClassBuilder builder, HotPath root, int sampled) {
    builder.withSuperclass(TEMPLATE).withFlags(ACC_FINAL);
    builder.withMethodBody(
        "run", RUN, ACC_PUBLIC, code -> new Translator(code, this, sampled).translate(root));
    builder.withMethodBody(
        INIT_NAME,
        MTD_void,
        0,
        code -> code.aload(0).invokespecial(TEMPLATE, INIT_NAME, MTD_void).return_());
    for (int i = 0; i < constants.size(); i++) {
      builder.withField(name(i), type(i), ACC_PRIVATE);
    }
    builder.withMethodBody("with", WITH, ACC_PUBLIC, this::fill);
    builder.withMethodBody(CLASS_INIT_NAME, MTD_void, ACC_STATIC, LapClass::initialize);
  }

  /**
   * Emits the static initializer, which hands an instance back through the class data, without
   * reflection.
   */
  private static void initialize(CodeBuilder code) {
    // Resolve these classes now. Otherwise the compiled code would call into the JVM to patch each
    // place that first uses one.
    code.ldc(CLOSURE).ldc(Locals.LONGER).pop2().ldc(Locals.LARGE).pop();
    code.invokestatic(CD_MethodHandles, "lookup", LOOKUP).ldc(DEFAULT_NAME).ldc(CD_Object);
    code.invokestatic(CD_MethodHandles, "classData", CLASS_DATA).checkcast(CD_Object.arrayType());
    code.iconst_0().new_(SELF).dup().invokespecial(SELF, INIT_NAME, MTD_void).aastore().return_();
  }

  private void fill(CodeBuilder code) {
    code.new_(SELF).dup().invokespecial(SELF, INIT_NAME, MTD_void);
    for (int i = 0; i < constants.size(); i++) {
      code.dup().aload(1).loadConstant(i).aaload();
      if (constants.get(i) instanceof Integer) {
        code.checkcast(CD_Integer).invokevirtual(CD_Integer, "intValue", INT_VALUE);
      } else {
        code.checkcast(type(i));
      }
      code.putfield(SELF, name(i), type(i));
    }
    code.areturn();
  }

  /** Emits code that pushes a constant on the JVM's operand stack. */
  void load(CodeBuilder code, Object constant) {
    int i = constants.indexOf(constant);
    if (i < 0) {
      i = constants.size();
      constants.add(constant);
    }
    code.aload(0).getfield(SELF, name(i), type(i));
  }

  private static String name(int i) {
    return Integer.toString(i);
  }

  private ClassDesc type(int i) {
    Object constant = constants.get(i);
    if (constant instanceof Integer) {
      return CD_int;
    }
    return constant instanceof Closure ? CLOSURE : constant instanceof Code ? CODE : ITEM;
  }
}
