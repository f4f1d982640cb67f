package lam.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import lam.request.Declaration;
import lam.term.SourceFile;
import lam.term.Term;
import org.jspecify.annotations.Nullable;

/** The standard library. Each module is read on first use, and then cached. */
final class Library {
  private static final List<String> PATHS =
      List.of("std/nat", "std/list", "std/binary", "std/text");
  private static final Map<String, Map<String, Term>> READ = new HashMap<>();

  /**
   * The symbols of the bundled files that have been read, by their terms. It has a lock of its own,
   * since a thread that holds the class's lock may be waiting for the prelude.
   */
  private static final Map<Term, Declaration> SYMBOLS = new IdentityHashMap<>();

  private Library() {}

  /** The symbol of a definition of the prelude or the library, or null for any other term. */
  static @Nullable Declaration symbol(Term term) {
    synchronized (SYMBOLS) {
      return SYMBOLS.get(term);
    }
  }

  /** The definitions of the module with this path. The map is empty if there is no such module. */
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
   * The import that provides a name. Modules re-export their imports, so the smallest one that has
   * the name is where it is defined.
   */
  static Optional<String> importFor(String name) {
    return PATHS.stream()
        .filter(path -> module(path).containsKey(name))
        .min(Comparator.comparingInt(path -> module(path).size()))
        .map(path -> "import \"" + path + "\"");
  }

  /** Reads the definitions in a bundled file. The map is empty if the file is missing. */
  static Map<String, Term> read(String resource, boolean prelude) {
    try (InputStream in = Library.class.getResourceAsStream(resource)) {
      if (in == null) {
        return Map.of();
      }
      var file = new SourceFile(resource, null, new String(in.readAllBytes(), UTF_8));
      Loader loader = Loader.ofBuiltIn();
      Map<String, Term> definitions =
          loader
              .file(file.whole(), new Definitions(prelude), false)
              .requireRead(true)
              .definitions()
              .own();
      synchronized (SYMBOLS) {
        for (Declaration symbol : loader.symbols()) {
          SYMBOLS.put(symbol.term(), symbol);
        }
      }
      return definitions;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
