package lam.read;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import lam.term.SourceFile;
import lam.term.Term;
import lam.term.Text;

/** The prelude's terms. Each order's are made when first needed. */
final class Prelude {
  private static final Map<String, Term> WRITTEN = read();
  private static final Map<String, Term> BY_NAME = new LinkedHashMap<>(WRITTEN);

  static {
    BY_NAME.remove("Z");
  }

  private Prelude() {}

  static Map<String, Term> terms(boolean byValue) {
    return byValue ? ByValue.TERMS : BY_NAME;
  }

  private static Map<String, Term> read() {
    try (InputStream in =
        Objects.requireNonNull(Prelude.class.getResourceAsStream("prelude.lam"))) {
      var file = new SourceFile("prelude.lam", null, Text.decode(in.readAllBytes()));
      var definitions = new Definitions(false);
      Loader.builtIn(file, definitions);
      return definitions.own();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static final class ByValue {
    static final Map<String, Term> TERMS = new LinkedHashMap<>(WRITTEN);

    static {
      var known = new IdentityHashMap<Term, Term>();
      known.put(WRITTEN.get("Y"), WRITTEN.get("Z"));
      TERMS.replaceAll((name, term) -> name.equals("Y") ? term : Fixpoints.replace(term, known));
    }
  }
}
