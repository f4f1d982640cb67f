package lam.types;

import static lam.types.Mismatch.require;
import static lam.types.Type.Star.STAR;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import lam.term.Exact;
import lam.term.Size;
import lam.term.Term;
import lam.types.Type.Arrow;
import lam.types.Type.Linear;
import lam.types.Type.Multi;

/**
 * The typing rules. Each method takes the premises and whatever the rule leaves free, tests the
 * side conditions, and works out the conclusion with its weights.
 *
 * <p>The paper gives the rules three times: with space weights, with time weights, and with split
 * indices. A {@link Weight} has all three, and an index that is not split has no input pointers.
 */
public final class Rules {
  private final boolean multi;
  private final Conditions conditions;

  /** {@code isInput} is the colouring of the terms. */
  public Rules(TypeSystem system, Predicate<Term> isInput) {
    this(system, new Conditions(isInput, Effort.unlimited()));
  }

  Rules(TypeSystem system, Conditions conditions) {
    multi = !system.hasIndices();
    this.conditions = conditions;
  }

  /** T-var: x:[A]ᵏ ⊢ x : A, of weight k + |A|; for multi types, 1. */
  public Derivation var(Term.Var x, Size k, Linear a) {
    Weight weight = multi ? Weight.ZERO.plus(Exact.ONE) : Weight.of(k.plus(a.size()));
    return conclude(Rule.VAR, TypeContext.of(x.index(), new Multi(k, List.of(a))), x, a, weight);
  }

  /** T-λ★: Γ ⊢ λx.t : ★, of weight |Γ|, if Γ is dry and dom Γ = fv λx.t; for multi types, empty. */
  public Derivation lamStar(Term.Lam lam, TypeContext gamma) {
    if (multi) {
      return conclude(Rule.LAM_STAR, TypeContext.EMPTY, lam, STAR, Weight.ZERO);
    }
    conditions.requireDry(gamma, lam);
    return conclude(Rule.LAM_STAR, gamma, lam, STAR, Weight.of(gamma.size()));
  }

  /** T-λ1: from Γ, x:Mᵏ ⊢ t : A, conclude Γ ⊢ λx.t : Mᵏ → A. */
  public Derivation lam1(Term.Lam lam, Derivation body) {
    Linear a = linear(body, lam.body());
    Multi m = body.context().lookup(0);
    if (m == null) {
      throw new Mismatch(
          "the premise's context lacks the bound variable", body.context(), lam.name());
    }
    TypeContext gamma = body.context().outsideBinder();
    var type = new Arrow(m, a);
    return conclude(
        Rule.LAM_1, gamma, lam, type, body.weight().plus(size(gamma, type).total()), body);
  }

  /** T-λ2: from Γ ⊢ t : A with x ∉ dom Γ, conclude Γ ⊢ λx.t : []ᵏ → A. */
  public Derivation lam2(Term.Lam lam, Size k, Derivation body) {
    Linear a = linear(body, lam.body());
    require(
        body.context().lookup(0) == null,
        "the premise's context has the bound variable",
        body.context(),
        lam.name());
    TypeContext gamma = body.context().outsideBinder();
    var type = new Arrow(Multi.empty(k), a);
    return conclude(
        Rule.LAM_2, gamma, lam, type, body.weight().and(Weight.of(size(gamma, type))), body);
  }

  /** T-many: from Γᵢ ⊢ t : Aᵢ for 1 ≤ i ≤ n, conclude ⊎Γᵢ ⊢ t : [A₁, …, Aₙ] of index 1 + |⊎Γᵢ|. */
  public Derivation many(Term t, boolean input, List<Derivation> uses) {
    require(!uses.isEmpty(), "the number of premises is wrong", 0, "1 or more");
    TypeContext gamma = sum(uses);
    var type = new Multi(Size.pointer(input).plus(gamma.size()), types(uses, t));
    return conclude(Rule.MANY, gamma, t, type, Weight.of(uses), uses);
  }

  /** T-none: Γ ⊢ t : [] of index 1 + |Γ| and weight 0, if Γ is dry and dom Γ = fv t. */
  public Derivation none(Term t, boolean input, TypeContext gamma) {
    conditions.requireDry(gamma, t);
    return conclude(
        Rule.NONE, gamma, t, Multi.empty(Size.pointer(input).plus(gamma.size())), Weight.ZERO);
  }

  /** T-@1: from Γ ⊢ t : Mᵏ → A and Δ ⊢ u : Mᵏ, where u is no variable, conclude Γ ⊎ Δ ⊢ t u : A. */
  public Derivation app1(Term.App app, Derivation function, Derivation argument) {
    require(
        !(app.argument() instanceof Term.Var),
        "the argument is a variable",
        app.argument(),
        "no variable");
    Arrow arrow = arrow(linear(function, app.function()));
    conditions.requireSubject(argument, app.argument());
    conditions.requireArgument(arrow.argument(), argument.type());
    TypeContext gamma = conditions.sum(List.of(function.context(), argument.context()));
    Weight weight =
        function.weight().and(argument.weight()).plus(size(gamma, arrow.result()).total());
    return conclude(Rule.APP_1, gamma, app, arrow.result(), weight, function, argument);
  }

  /**
   * T-@2: from Γ ⊢ t : Mᵏ → A, conclude Γ ⊎ x:Mᵏ ⊢ t x : A.
   *
   * <p>The time grows by the size of the conclusion, as in the paper's prose and example. Its
   * figure has |Γ| + k + |A|, which counts k twice when x is in Γ.
   */
  public Derivation app2(Term.App app, Derivation function) {
    if (!(app.argument() instanceof Term.Var x)) {
      throw new Mismatch("the argument is no variable", app.argument(), "a variable");
    }
    Arrow arrow = arrow(linear(function, app.function()));
    TypeContext gamma =
        conditions.sum(List.of(function.context(), TypeContext.of(x.index(), arrow.argument())));
    Weight weight = function.weight().plus(size(gamma, arrow.result()).total());
    return conclude(Rule.APP_2, gamma, app, arrow.result(), weight, function);
  }

  /** T-env: from ⊢ e(x) : Γ(x) for each x in dom e, conclude ⊢ e : Γ. */
  public Derivation env(int[] domain, List<String> names, List<Derivation> closures) {
    require(
        closures.size() == domain.length,
        "the number of premises is wrong",
        closures.size(),
        domain.length);
    Multi[] types = closures.stream().map(c -> (Multi) by(Rule.CL, c).type()).toArray(Multi[]::new);
    var gamma = new TypeContext(domain, types);
    return new Derivation(
        Rule.ENV, gamma, Exact.ZERO, null, null, Weight.of(closures), closures, names);
  }

  /** T-cl: from ⊢ e : Γ and Γ ⊢ t : Mᵏ, conclude ⊢ (t, e) : Mᵏ. */
  public Derivation closure(Derivation e, Derivation t) {
    require(
        t.rule() == Rule.MANY || t.rule() == Rule.NONE,
        "a premise has the wrong rule",
        t.rule(),
        "T-many or T-none");
    conditions.requireSame(
        "the environment's type is not the term's context", by(Rule.ENV, e).context(), t.context());
    return conclude(
        Rule.CL, TypeContext.EMPTY, t.term(), t.type(), e.weight().and(t.weight()), e, t);
  }

  /** T-st: from Γ ⊢ t : M₁ → … → Mₙ → ★, ⊢ e : Γ and ⊢ cᵢ : Mᵢ, conclude ⊢ (t, e, c₁…cₙ) : ★. */
  public Derivation state(Derivation t, Derivation e, List<Derivation> stack) {
    Conditions.requireTerm(t);
    Linear rest = linear(t, t.term());
    conditions.requireSame(
        "the environment's type is not the term's context", by(Rule.ENV, e).context(), t.context());
    for (Derivation closure : stack) {
      Arrow arrow = arrow(rest);
      conditions.requireArgument(arrow.argument(), by(Rule.CL, closure).type());
      rest = arrow.result();
    }
    require(rest == STAR, "the type has more arrows than the stack has closures", rest, STAR);
    List<Derivation> premises = Stream.concat(Stream.of(t, e), stack.stream()).toList();
    return conclude(Rule.ST, TypeContext.EMPTY, t.term(), STAR, Weight.of(premises), premises);
  }

  /** T-λ, for multi types: from Γ, x:M ⊢ t : A, conclude Γ ⊢ λx.t : M → A, of weight w + 1. */
  public Derivation lam(Term.Lam lam, Derivation body) {
    Linear a = linear(body, lam.body());
    Multi m = Objects.requireNonNullElse(body.context().lookup(0), Multi.empty(Size.ZERO));
    Weight weight = body.weight().plus(Exact.ONE);
    return conclude(Rule.LAM, body.context().outsideBinder(), lam, new Arrow(m, a), weight, body);
  }

  /** T-@, for multi types: from Γ ⊢ t : [B₁…Bₙ] → A and Δᵢ ⊢ u : Bᵢ, conclude Γ ⊎ ⊎Δᵢ ⊢ t u : A. */
  public Derivation app(Term.App app, Derivation function, List<Derivation> uses) {
    Arrow arrow = arrow(linear(function, app.function()));
    conditions.requireArgument(arrow.argument(), new Multi(Size.ZERO, types(uses, app.argument())));
    List<Derivation> premises = Stream.concat(Stream.of(function), uses.stream()).toList();
    Weight weight = Weight.of(premises).plus(Exact.ONE);
    return conclude(Rule.APP, sum(premises), app, arrow.result(), weight, premises);
  }

  private static Derivation conclude(
      Rule rule, TypeContext gamma, Term t, Type type, Weight weight, Derivation... premises) {
    return conclude(rule, gamma, t, type, weight, List.of(premises));
  }

  private static Derivation conclude(
      Rule rule, TypeContext gamma, Term t, Type type, Weight weight, List<Derivation> premises) {
    return new Derivation(rule, gamma, Exact.ZERO, t, type, weight, premises, List.of());
  }

  /** |Γ| + |A|, the size of the state that a judgment stands for. */
  private static Size size(TypeContext gamma, Linear a) {
    return gamma.size().plus(a.size());
  }

  private TypeContext sum(List<Derivation> premises) {
    var contexts = new ArrayList<TypeContext>(premises.size());
    premises.forEach(premise -> contexts.add(premise.context()));
    return conditions.sum(contexts);
  }

  private List<Linear> types(List<Derivation> premises, Term subject) {
    var types = new ArrayList<Linear>(premises.size());
    premises.forEach(premise -> types.add(linear(premise, subject)));
    return types;
  }

  /** The type of a premise Γ ⊢ t : A. */
  private Linear linear(Derivation premise, Term subject) {
    conditions.requireSubject(premise, subject);
    if (!(premise.type() instanceof Linear type)) {
      throw new Mismatch("a premise's type is a multiset", premise.type(), "a linear type");
    }
    return type;
  }

  private static Arrow arrow(Linear type) {
    if (!(type instanceof Arrow arrow)) {
      throw new Mismatch("the function's type is no arrow", type, "an arrow");
    }
    return arrow;
  }

  private static Derivation by(Rule rule, Derivation premise) {
    require(premise.rule() == rule, "a premise has the wrong rule", premise.rule(), rule);
    return premise;
  }
}
