package lam.web.teavm;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.stream.Stream;
import lam.web.standin.In;
import lam.web.standin.Methods;
import org.teavm.model.AccessLevel;
import org.teavm.model.BasicBlock;
import org.teavm.model.ClassHolder;
import org.teavm.model.ClassHolderTransformerContext;
import org.teavm.model.ElementModifier;
import org.teavm.model.MethodDescriptor;
import org.teavm.model.MethodHolder;
import org.teavm.model.MethodReference;
import org.teavm.model.Program;
import org.teavm.model.ValueType;
import org.teavm.model.Variable;
import org.teavm.model.instructions.ExitInstruction;
import org.teavm.model.instructions.InvocationType;
import org.teavm.model.instructions.InvokeInstruction;
import org.teavm.vm.spi.TeaVMHost;
import org.teavm.vm.spi.TeaVMPlugin;

/** Adds each of the {@link Methods} to the class that it names. */
public final class Supplements implements TeaVMPlugin {
  @Override
  public void install(TeaVMHost host) {
    host.add(Supplements::supplement);
  }

  private static void supplement(ClassHolder type, ClassHolderTransformerContext context) {
    for (Method method : Methods.class.getMethods()) {
      In in = method.getAnnotation(In.class);
      if (in != null
          && Modifier.isStatic(method.getModifiers())
          && in.value().getName().equals(type.getName())) {
        MethodHolder added = forwarding(method, in.isStatic());
        MethodHolder own = type.getMethod(added.getDescriptor());
        if (own != null) {
          type.removeMethod(own);
        }
        type.addMethod(added);
      }
    }
  }

  /** A method that passes its arguments on. Unless it is static, the first is its receiver. */
  private static MethodHolder forwarding(Method target, boolean isStatic) {
    ValueType[] signature =
        Stream.concat(Stream.of(target.getParameterTypes()), Stream.of(target.getReturnType()))
            .map(ValueType::parse)
            .toArray(ValueType[]::new);
    var program = new Program();
    if (isStatic) {
      // Variable 0 is always the receiver's.
      program.createVariable();
    }
    var call = new InvokeInstruction();
    call.setType(InvocationType.SPECIAL);
    call.setMethod(new MethodReference(Methods.class.getName(), target.getName(), signature));
    call.setArguments(
        Stream.generate(program::createVariable)
            .limit(target.getParameterCount())
            .toArray(Variable[]::new));
    var exit = new ExitInstruction();
    if (target.getReturnType() != void.class) {
      call.setReceiver(program.createVariable());
      exit.setValueToReturn(call.getReceiver());
    }
    BasicBlock block = program.createBasicBlock();
    block.add(call);
    block.add(exit);

    ValueType[] own = Arrays.copyOfRange(signature, isStatic ? 0 : 1, signature.length);
    var method = new MethodHolder(new MethodDescriptor(target.getName(), own));
    method.setLevel(AccessLevel.PUBLIC);
    if (isStatic) {
      method.getModifiers().add(ElementModifier.STATIC);
    }
    method.setProgram(program);
    return method;
  }
}
