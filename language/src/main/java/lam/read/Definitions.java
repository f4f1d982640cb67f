package lam.read;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.function.UnaryOperator;
import lam.term.Encodings;
import lam.term.Fault;
import lam.term.Names;
import lam.term.Numerals;
import lam.term.Span;
import lam.term.Term;
import lam.term.Terms;
import org.jspecify.annotations.Nullable;

/** What a name means when no binder gives it a meaning: a definition, the prelude or a numeral. */
public final class Definitions {

  private final Map<String, Term> own = new LinkedHashMap<>();
  private final boolean prelude;
  private final boolean byValue;
  private final Made made;
  private final @Nullable Definitions below;

  /** What all layers and copies share: the numerals, and the fixpoints of self-references. */
  private record Made(Numerals numerals, Set<Term> fixpoints) {}

  public Definitions(boolean prelude) {
    this(
        prelude,
        false,
        new Made(new Numerals(), Collections.newSetFromMap(new WeakHashMap<>())),
        null);
  }

  private Definitions(boolean prelude, boolean byValue, Made made, @Nullable Definitions below) {
    this.prelude = prelude;
    this.byValue = byValue;
    this.made = made;
    this.below = below;
  }

  /** The same prelude, and no definitions: what an imported file starts from. */
  Definitions fresh() {
    return new Definitions(prelude, byValue, made, null);
  }

  /** These definitions, under a layer for new ones that leaves them as they are. */
  Definitions layer() {
    return new Definitions(prelude, byValue, made, this);
  }

  public boolean isByValue() {
    return byValue;
  }

  /** What a self-reference at this place goes through. */
  Term fixpoint(@Nullable Span span) {
    Term fixpoint = byValue ? Encodings.z(span) : Encodings.y(span);
    made.fixpoints.add(fixpoint);
    return fixpoint;
  }

  /** The same definitions for the other order of evaluation: by value for by name, and back. */
  public Definitions inOtherOrder() {
    var other = new Definitions(prelude, !byValue, made, null);
    UnaryOperator<Term> translation = other.translation();
    own.forEach((name, term) -> other.define(name, translation.apply(term)));
    return other;
  }

  /** Makes a term that was read for the other order what it would be if read for this one. */
  public UnaryOperator<Term> translation() {
    var known = new IdentityHashMap<Term, Term>();
    List.copyOf(made.fixpoints).forEach(it -> known.put(it, fixpoint(it.span())));
    if (prelude) {
      Prelude.terms(!byValue)
          .forEach(
              (name, term) -> known.put(term, Prelude.terms(byValue).getOrDefault(name, term)));
    }
    return term -> Fixpoints.replace(term, known);
  }

  public Definitions copy() {
    Definitions copy = fresh();
    copy.own.putAll(own);
    return copy;
  }

  public void define(String name, Term term) {
    own.put(name, term);
  }

  /**
   * The term for a new definition. Steps know a name by its term's identity, so after {@code nil =
   * false} each has its own. But {@link #translation} knows the prelude's recursions in that way.
   */
  Term distinct(Term term) {
    boolean isRecursion =
        prelude
            && Prelude.terms(byValue).containsValue(term)
            && !Prelude.terms(!byValue).containsValue(term);
    return isRecursion ? term : Terms.renew(term);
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
      Prelude.terms(byValue).forEach(all::putIfAbsent);
    }
    return all;
  }

  public List<String> visibleNames() {
    return List.copyOf(all().keySet());
  }

  /** The names, and then the numeral, that stand for this term up to its binders' names. */
  public List<String> namesOf(Term term) {
    var names = new ArrayList<String>();
    for (Map.Entry<String, Term> definition : all().entrySet()) {
      if (Terms.equal(definition.getValue(), term)) {
        names.add(definition.getKey());
      }
    }
    long number = prelude ? Numerals.valueOf(term) : -1;
    if (number >= 0 && written(Long.toString(number)) == null) {
      names.add(Long.toString(number));
    }
    return names;
  }

  /** The user's definition of a name. */
  @Nullable Term written(String name) {
    Term term = spelled(name);
    return term != null ? term : spelled(Names.withOtherSubscript(name));
  }

  private @Nullable Term spelled(String name) {
    Term term = own.get(name);
    return term != null || below == null ? term : below.spelled(name);
  }

  boolean has(String name) {
    return written(name) != null
        || (prelude && (Names.isNumber(name) || Prelude.terms(byValue).containsKey(name)));
  }

  @Nullable Term lookup(String name, Span span) {
    Term term = written(name);
    if (term != null || !prelude) {
      return term;
    }
    if (!Names.isNumber(name)) {
      return Prelude.terms(byValue).get(name);
    }
    String digits = name.replaceFirst("^0+(?=.)", "");
    if (digits.length() > 9 || Integer.parseInt(digits) > Numerals.MAX) {
      throw new Fault(
          Fault.Kind.SYNTAX,
          "this numeral is larger than the limit of " + Numerals.MAX,
          span,
          "compute it from smaller ones, as in pow 10 8");
    }
    return made.numerals.church(Integer.parseInt(digits), span);
  }
}
