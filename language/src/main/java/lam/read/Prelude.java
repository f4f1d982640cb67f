package lam.read;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import lam.term.SourceFile;
import lam.term.Term;
import lam.term.Text;

/** The prelude's terms. */
final class Prelude {
  static final Map<String, Term> ALL = read();
  static final Map<String, Term> WITHOUT_Z = new LinkedHashMap<>(ALL);

  static {
    WITHOUT_Z.remove("Z");
  }

  private Prelude() {}

  static Term named(String name) {
    return Objects.requireNonNull(ALL.get(name));
  }

  private static Map<String, Term> read() {
    try (InputStream in =
        Objects.requireNonNull(Prelude.class.getResourceAsStream("prelude.lam"))) {
      var file = new SourceFile("prelude.lam", null, Text.decode(in.readAllBytes()));
      return Loader.builtIn(file).definitions().own();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
