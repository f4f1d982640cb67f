package lam.types;

import static lam.types.Mismatch.require;

import java.util.ArrayList;
import java.util.List;
import lam.term.Exact;
import lam.term.Peak;
import lam.term.Size;
import lam.term.Term;
import lam.types.Type.Call;
import lam.types.Type.Linear;
import lam.types.Type.Multi;

/**
 * The typing rules of call by value, which are this project's own and not the paper's.
 *
 * <p>A judgment is Γ ⊢_d t : Mᵏ. Its d is the size of the stack and the dump when t starts, k is
 * the size of the closure that t yields, and each element of M is one later call of that closure.
 */
public final class ValueRules {
  private final Conditions conditions;

  public ValueRules() {
    this(new Conditions(_ -> false, Effort.unlimited()));
  }

  ValueRules(Conditions conditions) {
    this.conditions = conditions;
  }

  /** V-var: x:Mᵏ ⊢_d x : Mᵏ, with space d + k and time 2(d + k) − 1. */
  public Derivation var(Term.Var x, Exact d, Multi m) {
    Exact state = d.plus(m.index().total());
    Weight weight = state(state).plus(state.minus(Exact.ONE));
    return conclude(Rule.V_VAR, TypeContext.of(x.index(), m), d, x, m, weight, List.of());
  }

  /** V-lam with no premise: Γ ⊢_d λx.t : [] of index 1 + |Γ|, if Γ is dry and dom Γ = fv λx.t. */
  public Derivation neverCalled(Term.Lam lam, Exact d, TypeContext gamma) {
    conditions.requireDry(gamma, lam);
    return lam(lam, d, gamma, List.of(), List.of());
  }

  /**
   * V-lam: from Γᵢ, x:Mᵢ ⊢_dᵢ t : Nᵢ for 1 ≤ i ≤ n, conclude ⊎Γᵢ ⊢_d λx.t : [Mᵢ →ᵈⁱ Nᵢ] of index 1
   * + |⊎Γᵢ|.
   *
   * <p>If x is not free in t, Mᵢ is an empty multiset of any index, and is taken from the i-th of
   * {@code calls}. Nothing else in those is trusted.
   */
  public Derivation lam(Term.Lam lam, Exact d, List<Linear> calls, List<Derivation> bodies) {
    require(!bodies.isEmpty(), "the number of premises is wrong", 0, "1 or more");
    require(
        calls.size() == bodies.size(),
        "the type has not one arrow for each premise",
        calls.size() > bodies.size() ? "more than " + bodies.size() : calls.size(),
        bodies.size());
    var contexts = new ArrayList<TypeContext>(bodies.size());
    var arrows = new ArrayList<Call>(bodies.size());
    for (Derivation body : bodies) {
      Multi n = typeOf(body, lam.body());
      Call given = (Call) calls.get(arrows.size());
      Multi m = body.context().lookup(0);
      if (m == null) {
        m = given.argument();
        require(m.isEmpty(), "an argument that is dropped has a use", m, "an empty multiset");
      }
      // The claimed arrow is reused if it is right, so that later comparisons succeed by identity.
      boolean isRight =
          given.argument() == m && given.below().equals(body.below()) && given.result() == n;
      arrows.add(isRight ? given : new Call(m, body.below(), n));
      contexts.add(body.context().outsideBinder());
    }
    return lam(lam, d, conditions.sum(contexts), arrows, bodies);
  }

  /** The space is max(d + |Γ|, wᵢ), and the time d + |Γ| + Σ vᵢ. */
  private static Derivation lam(
      Term.Lam lam, Exact d, TypeContext gamma, List<Call> arrows, List<Derivation> bodies) {
    var type = new Multi(Size.pointer(false).plus(gamma.size()), arrows);
    Weight weight = state(d.plus(gamma.size().total())).and(Weight.of(bodies));
    return conclude(Rule.V_LAM, gamma, d, lam, type, weight, bodies);
  }

  /**
   * V-@: from Γ ⊢_(d+k) t : [Mᵏ →ᵈ N] and Δ ⊢_(d+1+|Γ|) u : Mᵏ, conclude Γ ⊎ Δ ⊢_d t u : N, with
   * space max(w₁, w₂) and time v₁ + v₂ + d + |Γ ⊎ Δ|.
   */
  public Derivation app(Term.App app, Derivation function, Derivation argument) {
    Call call = onlyCall(typeOf(function, app.function()));
    conditions.requireArgument(call.argument(), typeOf(argument, app.argument()));
    Exact d = call.below();
    requireBelow("the function", function, d.plus(call.argument().index().total()));
    requireBelow("the argument", argument, belowArgument(call, function));
    TypeContext gamma = conditions.sum(List.of(function.context(), argument.context()));
    Weight weight = function.weight().and(argument.weight()).plus(d.plus(gamma.size().total()));
    return conclude(Rule.V_APP, gamma, d, app, call.result(), weight, List.of(function, argument));
  }

  /** d + 1 + |Γ|: while the argument runs, the function waits in the dump. */
  public static Exact belowArgument(Call call, Derivation function) {
    return call.below().plus(Exact.ONE).plus(function.context().size().total());
  }

  /** The arrow of a function's type [M →ᵈ N]. */
  public Call onlyCall(Multi type) {
    List<Linear> calls = type.first(2, conditions.effort);
    require(calls.size() == 1, "the function's type is wrong", type, "exactly one arrow");
    return (Call) calls.getFirst();
  }

  private Multi typeOf(Derivation premise, Term subject) {
    conditions.requireSubject(premise, subject);
    return (Multi) premise.type();
  }

  private static void requireBelow(String which, Derivation premise, Exact d) {
    if (!premise.below().equals(d)) {
      throw new Mismatch("the size below " + which + " is wrong", premise.below(), d);
    }
  }

  private static Weight state(Exact size) {
    return new Weight(Peak.of(Size.of(size)), size);
  }

  private static Derivation conclude(
      Rule rule,
      TypeContext gamma,
      Exact d,
      Term t,
      Multi type,
      Weight weight,
      List<Derivation> premises) {
    return new Derivation(rule, gamma, d, t, type, weight, premises, List.of());
  }
}
