package lam.types;

import java.util.List;
import java.util.Objects;
import lam.syntax.Term;
import org.jspecify.annotations.Nullable;

/**
 * A rule, its premises, and its conclusion Γ ⊢ t : A with weights.
 *
 * <p>The subject of T-env, T-cl and T-st is read off their premises. T-env, which concludes ⊢ e :
 * Γ, has Γ as its context, the names of the variables, and no term or type.
 */
public final class Derivation {
  private final Rule rule;
  private final TypeContext context;
  private final @Nullable Term term;
  private final @Nullable Type type;
  private final Weight weight;
  private final List<Derivation> premises;
  private final List<String> names;
  private final Uses uses;

  /** Claims a conclusion. Only {@link Rules} and the {@link Checker} vouch for one. */
  public Derivation(
      Rule rule,
      TypeContext context,
      @Nullable Term term,
      @Nullable Type type,
      Weight weight,
      List<Derivation> premises,
      List<String> names) {
    this.rule = rule;
    this.context = context;
    this.term = term;
    this.type = type;
    this.weight = weight;
    this.premises = List.copyOf(premises);
    this.names = names;
    uses = Uses.of(rule, premises);
  }

  Uses uses() {
    return uses;
  }

  public Rule rule() {
    return rule;
  }

  public TypeContext context() {
    return context;
  }

  public Term term() {
    return Objects.requireNonNull(term);
  }

  public Type type() {
    return Objects.requireNonNull(type);
  }

  public Weight weight() {
    return weight;
  }

  public List<Derivation> premises() {
    return premises;
  }

  /** For T-env, what the variables of the context are called. */
  public List<String> names() {
    return names;
  }
}
