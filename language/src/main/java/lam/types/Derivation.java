package lam.types;

import java.util.List;
import java.util.Objects;
import lam.term.Exact;
import lam.term.Peak;
import lam.term.Term;
import lam.types.Type.Multi;
import org.jspecify.annotations.Nullable;

/**
 * A rule, its premises, and its conclusion Γ ⊢ t : A with weights.
 *
 * <p>The subject of T-env, T-cl and T-st is read off their premises. T-env, which concludes ⊢ e :
 * Γ, has Γ as its context, the names of the variables, and no term or type.
 *
 * <p>A run has millions of these, so each is one object: it holds the fields of its context and its
 * weight, and a single premise without a list.
 */
public final class Derivation {
  /**
   * The fields that most steps do not need. {@code time} is the part of the time weight beyond a
   * {@code long}.
   */
  private record Rest(Exact below, List<String> names, Exact time) {}

  private static final Rest NOTHING = new Rest(Exact.ZERO, List.of(), Exact.ZERO);

  private final Rule rule;
  private final int[] variables;
  private final Multi[] assumptions;
  private final @Nullable Term term;
  private final @Nullable Type type;
  private final Peak space;
  private final long time;

  /** The only premise, or a list of them. */
  private final Object premises;

  private final Rest rest;

  /**
   * Makes a step without checking it. A step is valid only if a rule has made it, or the {@link
   * Checker} has passed it.
   */
  Derivation(
      Rule rule,
      TypeContext context,
      Exact below,
      @Nullable Term term,
      @Nullable Type type,
      Weight weight,
      List<Derivation> premises,
      List<String> names) {
    this.rule = rule;
    variables = context.domainSharedWith(term);
    assumptions = context.types();
    this.term = term;
    this.type = type;
    space = weight.space();
    time = weight.time().atMost(Long.MAX_VALUE);
    Exact more = time < Long.MAX_VALUE ? Exact.ZERO : weight.time().minus(Exact.of(time));
    this.premises = premises.size() == 1 ? premises.getFirst() : List.copyOf(premises);
    rest =
        below.isZero() && names.isEmpty() && more.isZero() ? NOTHING : new Rest(below, names, more);
  }

  public Rule rule() {
    return rule;
  }

  public TypeContext context() {
    return new TypeContext(variables, assumptions);
  }

  /** The d of a judgment by value: the size of the stack and the dump. By name it is 0. */
  public Exact below() {
    return rest.below;
  }

  public Term term() {
    return Objects.requireNonNull(term);
  }

  public Type type() {
    return Objects.requireNonNull(type);
  }

  public Weight weight() {
    return new Weight(space, Exact.of(time).plus(rest.time));
  }

  @SuppressWarnings("unchecked")
  public List<Derivation> premises() {
    return premises instanceof Derivation only ? List.of(only) : (List<Derivation>) premises;
  }

  /** For T-env, what the variables of the context are called. */
  public List<String> names() {
    return rest.names;
  }
}
