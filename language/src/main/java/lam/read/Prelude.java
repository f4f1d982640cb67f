package lam.read;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import lam.term.Term;

/** The prelude's terms. */
final class Prelude {
  static final Map<String, Term> ALL = Library.read("prelude.lam", false);
  static final Map<String, Term> WITHOUT_Z = new LinkedHashMap<>(ALL);

  static {
    WITHOUT_Z.remove("Z");
  }

  private Prelude() {}

  static Term named(String name) {
    return Objects.requireNonNull(ALL.get(name));
  }
}
