package lam.machine.heap.bytecode;

import static java.lang.classfile.ClassFile.ACC_FINAL;
import static java.lang.classfile.ClassFile.ACC_PUBLIC;
import static java.lang.classfile.ClassFile.ACC_STATIC;
import static java.lang.constant.ConstantDescs.CD_Class;
import static java.lang.constant.ConstantDescs.CD_MethodHandles;
import static java.lang.constant.ConstantDescs.CD_MethodHandles_Lookup;
import static java.lang.constant.ConstantDescs.CD_Object;
import static java.lang.constant.ConstantDescs.CD_String;
import static java.lang.constant.ConstantDescs.CLASS_INIT_NAME;
import static java.lang.constant.ConstantDescs.DEFAULT_NAME;
import static java.lang.constant.ConstantDescs.INIT_NAME;
import static java.lang.constant.ConstantDescs.MTD_void;
import static lam.machine.heap.bytecode.Emitter.CELL;
import static lam.machine.heap.bytecode.Emitter.HEAP;
import static lam.machine.heap.bytecode.Emitter.SELF;

import java.lang.classfile.ClassBuilder;
import java.lang.classfile.ClassFile;
import java.lang.classfile.CodeBuilder;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Supplier;
import lam.machine.heap.Cell;
import lam.machine.heap.Trace;
import lam.machine.heap.trace.TraceCompiler;
import lam.machine.heap.trace.Turn;
import org.jspecify.annotations.Nullable;

/**
 * Wraps each translated tree in a hidden class, which the JVM verifies, and unloads when its
 * program is gone. The class lies in the package of {@link Cell}, to reach the fields without
 * calls.
 *
 * @param faults is told, on the running thread, if a generated class turns out to be wrong
 */
public record TraceClasses(Executor executor, Consumer<Throwable> faults) implements TraceCompiler {
  private static final ClassDesc TRACE = ClassDesc.of(Trace.class.getName());

  /** The format of Java 5 needs no stack maps, which are slow to compute in a cold JVM. */
  private static final ClassFile FILES = ClassFile.of(ClassFile.StackMapsOption.DROP_STACK_MAPS);

  /** This many calls make the JVM compile a method. Until then, single transitions are faster. */
  private static final int WARMING_CALLS = 2000;

  @Override
  public Supplier<@Nullable Trace> compile(Turn root, boolean isBusy) {
    var result = new AtomicReference<@Nullable Object>();
    try {
      executor.execute(() -> result.set(outcome(root, isBusy)));
    } catch (OutOfMemoryError | SecurityException | RejectedExecutionException _) {
      // No thread can be started, so the run goes on without traces.
    }
    return () -> {
      Object outcome = result.getAndSet(null);
      if (outcome instanceof Throwable fault) {
        faults.accept(fault);
      }
      return outcome instanceof Trace trace ? trace : null;
    };
  }

  /** Gives the trace, or the fault of a wrong class, or null if the platform defines none. */
  private static @Nullable Object outcome(Turn root, boolean isBusy) {
    try {
      return define(root, isBusy);
    } catch (IllegalAccessException
        | UnsupportedOperationException
        | SecurityException
        | OutOfMemoryError _) {
      return null;
    } catch (LinkageError | RuntimeException | AssertionError fault) {
      return fault;
    }
  }

  @SuppressWarnings("NullAway") // Without a cell, generated code returns at once.
  private static Trace define(Turn root, boolean isBusy) throws IllegalAccessException {
    var constants = new ArrayList<Object>();
    byte[] bytes = FILES.build(SELF, builder -> build(builder, root, isBusy, constants));
    // The last element is where the class hands back its instance, without reflection.
    Object[] data = constants.toArray(new Object[constants.size() + 1]);
    MethodHandles.privateLookupIn(Cell.class, MethodHandles.lookup())
        .defineHiddenClassWithClassData(bytes, data, true);
    var trace = (Trace) data[constants.size()];
    for (int i = 0; i < WARMING_CALLS; i++) {
      trace.run(null, null);
    }
    return trace;
  }

  private static void build(
      ClassBuilder builder, Turn root, boolean isBusy, List<Object> constants) {
    builder.withVersion(ClassFile.JAVA_5_VERSION, 0).withSuperclass(TRACE).withFlags(ACC_FINAL);
    builder.withMethodBody(
        "run",
        MethodTypeDesc.of(CELL, CELL, HEAP),
        ACC_PUBLIC,
        code -> new TraceTranslator(new Emitter(code, constants, isBusy)).translate(root));
    builder.withMethodBody(
        INIT_NAME,
        MTD_void,
        0,
        code -> code.aload(0).invokespecial(TRACE, INIT_NAME, MTD_void).return_());
    for (int i = 0; i < constants.size(); i++) {
      builder.withField("c" + i, Emitter.typeOf(constants.get(i)), ACC_STATIC | ACC_FINAL);
    }
    builder.withMethodBody(
        CLASS_INIT_NAME, MTD_void, ACC_STATIC, code -> initialize(code, constants));
  }

  private static void initialize(CodeBuilder code, List<Object> constants) {
    // Resolve these classes now. Otherwise the compiled code would call into the JVM to patch each
    // place that first uses one.
    code.ldc(CELL).ldc(HEAP).pop2();
    code.invokestatic(CD_MethodHandles, "lookup", MethodTypeDesc.of(CD_MethodHandles_Lookup));
    code.ldc(DEFAULT_NAME).ldc(CD_Object);
    code.invokestatic(
        CD_MethodHandles,
        "classData",
        MethodTypeDesc.of(CD_Object, CD_MethodHandles_Lookup, CD_String, CD_Class));
    code.checkcast(CD_Object.arrayType());
    for (int i = 0; i < constants.size(); i++) {
      ClassDesc type = Emitter.typeOf(constants.get(i));
      code.dup().loadConstant(i).aaload().checkcast(type).putstatic(SELF, "c" + i, type);
    }
    code.loadConstant(constants.size()).new_(SELF).dup().invokespecial(SELF, INIT_NAME, MTD_void);
    code.aastore().return_();
  }
}
