package lam.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import lam.term.SourceFile;
import lam.term.Term;

/** The modules that come with lam. Each is read when it is first needed, and sees the prelude. */
final class Library {
  private static final List<String> PATHS =
      List.of("std/nat", "std/list", "std/binary", "std/text");
  private static final Map<String, Map<String, Term>> READ = new HashMap<>();

  private Library() {}

  /** The definitions that an import of this path brings; none if it is no module's. */
  static synchronized Map<String, Term> module(String path) {
    Map<String, Term> module = PATHS.contains(path) ? READ.get(path) : Map.of();
    if (module == null) {
      module = read(path + ".lam", true);
      READ.put(path, module);
    }
    return module;
  }

  static List<String> paths() {
    return PATHS.stream().filter(path -> !module(path).isEmpty()).toList();
  }

  /**
   * The line that brings a name in. Modules pass on what they import, so the smallest has it first.
   */
  static Optional<String> importFor(String name) {
    return PATHS.stream()
        .filter(path -> module(path).containsKey(name))
        .min(Comparator.comparingInt(path -> module(path).size()))
        .map(path -> "import \"" + path + "\"");
  }

  /** The definitions of a resource; none if it is missing. */
  static Map<String, Term> read(String resource, boolean prelude) {
    try (InputStream in = Library.class.getResourceAsStream(resource)) {
      if (in == null) {
        return Map.of();
      }
      var file = new SourceFile(resource, null, new String(in.readAllBytes(), UTF_8));
      return Loader.builtIn(file, prelude).definitions().own();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
