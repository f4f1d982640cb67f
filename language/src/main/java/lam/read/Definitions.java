package lam.read;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import lam.term.Fault;
import lam.term.Names;
import lam.term.Numerals;
import lam.term.SourceFile;
import lam.term.Span;
import lam.term.Term;
import lam.term.Text;
import org.jspecify.annotations.Nullable;

/** What a name means when no binder gives it a meaning: a definition, the prelude or a numeral. */
public final class Definitions {

  private final Map<String, Term> own = new LinkedHashMap<>();
  private final boolean prelude;
  private final Numerals numerals;

  private final @Nullable Definitions below;

  public Definitions(boolean prelude) {
    this(prelude, new Numerals(), null);
  }

  private Definitions(boolean prelude, Numerals numerals, @Nullable Definitions below) {
    this.below = below;
    this.prelude = prelude;
    this.numerals = numerals;
  }

  /** The same prelude, and no definitions: what an imported file starts from. */
  Definitions fresh() {
    return new Definitions(prelude, numerals, null);
  }

  /** These definitions, under a layer for new ones that leaves them as they are. */
  Definitions layer() {
    return new Definitions(prelude, numerals, this);
  }

  public Definitions copy() {
    Definitions copy = fresh();
    copy.own.putAll(own);
    return copy;
  }

  public void define(String name, Term term) {
    own.put(name, term);
  }

  /** The user's definitions, in order. */
  public Map<String, Term> own() {
    return Collections.unmodifiableMap(own);
  }

  /** The user's definitions, then those of the prelude that they do not hide. */
  public Map<String, Term> all() {
    var all = new LinkedHashMap<>(own);
    if (below != null) {
      below.all().forEach(all::putIfAbsent);
    } else if (prelude) {
      Prelude.TERMS.forEach(all::putIfAbsent);
    }
    return all;
  }

  public List<String> visibleNames() {
    return List.copyOf(all().keySet());
  }

  /** The user's definition of a name. */
  @Nullable Term written(String name) {
    Term term = own.get(name);
    return term != null || below == null ? term : below.written(name);
  }

  boolean has(String name) {
    return written(name) != null
        || (prelude && (Names.isNumber(name) || Prelude.TERMS.containsKey(name)));
  }

  @Nullable Term lookup(String name, Span span) {
    Term term = written(name);
    if (term != null || !prelude) {
      return term;
    }
    if (!Names.isNumber(name)) {
      return Prelude.TERMS.get(name);
    }
    String digits = name.replaceFirst("^0+(?=.)", "");
    if (digits.length() > 9 || Integer.parseInt(digits) > Numerals.MAX) {
      throw new Fault(
          Fault.Kind.SYNTAX,
          "this numeral is larger than the limit of " + Numerals.MAX,
          span,
          "compute it from smaller ones, as in pow 10 8");
    }
    return numerals.church(Integer.parseInt(digits), span);
  }

  /** Read when first needed. */
  private static final class Prelude {
    static final Map<String, Term> TERMS = read();

    private static Map<String, Term> read() {
      try (InputStream in =
          Objects.requireNonNull(Definitions.class.getResourceAsStream("prelude.lam"))) {
        var file = new SourceFile("prelude.lam", null, Text.decode(in.readAllBytes()));
        var definitions = new Definitions(false);
        Loader.builtIn(file, definitions);
        return definitions.own();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
