package lam.machine.bytecode;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import lam.machine.Laps;
import lam.machine.fused.HotPath;

/**
 * The classes of one program. A large one has many trees that are alike but for the code that they
 * name, and to compile a class takes several times as long as to write it. Only the thread that
 * generates code uses this.
 */
final class LapClasses implements Generator.Definer {
  private final Map<ByteBuffer, Template> known = new HashMap<>();

  @Override
  public Laps define(HotPath root, int sampled) throws ReflectiveOperationException {
    var maker = new LapClass();
    byte[] bytes = maker.write(root, sampled);
    ByteBuffer key = ByteBuffer.wrap(bytes);
    Template template = known.get(key);
    if (template == null) {
      template = LapClass.define(bytes);
      known.put(key, template);
    }
    return template.with(maker.constants());
  }
}
