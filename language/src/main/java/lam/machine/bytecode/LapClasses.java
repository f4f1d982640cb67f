package lam.machine.bytecode;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import lam.machine.Laps;
import lam.machine.fused.HotPath;

/**
 * A cache of one program's generated classes, keyed by their bytes. A large program has many trees
 * that differ only in their constants, and the JVM takes several times as long to compile a class
 * as we take to write it. Only the background thread uses the cache.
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
