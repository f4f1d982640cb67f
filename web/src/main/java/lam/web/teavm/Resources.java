package lam.web.teavm;

import java.util.Collection;
import java.util.stream.Stream;
import org.teavm.extension.spi.resources.ResourcesPolicy;

/** Embeds the prelude and the library. */
public final class Resources implements ResourcesPolicy {
  @Override
  public String[] supplyResources(Collection<? extends String> classes) {
    return Stream.of("prelude", "std/nat", "std/list", "std/binary", "std/text")
        .map(name -> "lam/read/" + name + ".lam")
        .toArray(String[]::new);
  }
}
