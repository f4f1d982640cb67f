package lam.read;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import lam.term.DataType;
import lam.term.Names;
import lam.term.Numerals;
import lam.term.Span;
import lam.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * The environment for names that no binder binds: the user's definitions, the prelude and the
 * numerals.
 */
public final class Definitions {

  private final Map<String, Term> own;
  private final Map<String, Term> prelude;
  private final @Nullable Numerals numerals;
  private final @Nullable Definitions below;

  public Definitions(boolean prelude) {
    this(
        new LinkedHashMap<>(),
        prelude ? Prelude.WITHOUT_Z : Map.of(),
        prelude ? new Numerals() : null,
        null);
  }

  private Definitions(
      Map<String, Term> own,
      Map<String, Term> prelude,
      @Nullable Numerals numerals,
      @Nullable Definitions below) {
    this.own = own;
    this.prelude = prelude;
    this.numerals = numerals;
    this.below = below;
  }

  /**
   * An environment with the same prelude and no definitions, from which an imported file starts.
   */
  Definitions fresh() {
    return new Definitions(new LinkedHashMap<>(), prelude, numerals, null);
  }

  /** A nested scope that sees these definitions. Defining names in it leaves this one unchanged. */
  Definitions layer() {
    return new Definitions(new LinkedHashMap<>(), prelude, numerals, this);
  }

  /** A view that shares these definitions, with a prelude that also has Z. */
  public Definitions withZ() {
    return prelude.isEmpty() ? this : new Definitions(own, Prelude.ALL, numerals, below);
  }

  /** An environment with no definitions, whose prelude lacks some names. It keeps the numerals. */
  Definitions without(Predicate<String> withheld) {
    var fewer = new LinkedHashMap<>(prelude);
    fewer.keySet().removeIf(withheld);
    return new Definitions(new LinkedHashMap<>(), fewer, numerals, null);
  }

  public boolean hasNumerals() {
    return numerals != null;
  }

  public Definitions copy() {
    Definitions copy = fresh();
    copy.own.putAll(own);
    return copy;
  }

  public void define(String name, Term term) {
    if (term instanceof Term.Declared) {
      // The order of the constructors tells which of two types with one name is the later.
      own.remove(name);
    }
    own.put(name, term);
  }

  /** The declared types, by their names. */
  public Map<String, DataType> types() {
    Map<String, DataType> types = below == null ? new LinkedHashMap<>() : below.types();
    types.putAll(DataType.among(own.values()));
    return types;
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
    } else {
      prelude.forEach(all::putIfAbsent);
    }
    return all;
  }

  public List<String> visibleNames() {
    return List.copyOf(all().keySet());
  }

  boolean hasWritten() {
    return !own.isEmpty() || (below != null && below.hasWritten());
  }

  /** The user's definition of a name, where c₀ and c_0 count as the same name. */
  @Nullable Term written(String name) {
    Term term = spelled(name);
    return term != null ? term : spelled(Names.withOtherSubscript(name));
  }

  /** The user's definition of exactly this name. */
  @Nullable Term spelled(String name) {
    Term term = own.get(name);
    return term != null || below == null ? term : below.spelled(name);
  }

  boolean isPredefined(String name) {
    return prelude.containsKey(name) || (numerals != null && Names.isNumber(name));
  }

  /** The user's definition of a name, or else the prelude's. */
  @Nullable Term named(String name) {
    Term term = written(name);
    return term != null ? term : prelude.get(name);
  }

  @Nullable Term lookup(String name, Span span, Runnable poll) {
    Term term = written(name);
    if (term != null || numerals == null) {
      return term;
    }
    return Names.isNumber(name)
        ? numerals.church(Numerals.parse(name, span), span, poll)
        : prelude.get(name);
  }
}
