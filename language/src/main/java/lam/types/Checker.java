package lam.types;

import static lam.types.Mismatch.require;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import lam.term.Fault;
import lam.term.Size;
import lam.term.Term;
import lam.types.Type.Arrow;
import lam.types.Type.Linear;
import lam.types.Type.Multi;

/**
 * Verifies a claimed derivation one step at a time. It applies the step's rule to the step's
 * premises, and compares the outcome with the claim. A derivation is valid if all its steps are.
 */
final class Checker {
  /** The most variables that a message lists. */
  private static final int LISTED = 30;

  private final TypeSystem system;
  private final Predicate<Term> isInput;
  private final Function<Type, String> types;
  private final Conditions conditions;
  private final Rules rules;
  private final ValueRules byValue;

  /**
   * {@code isInput} is the colouring of the terms, and {@code types} words a type for a message.
   */
  Checker(TypeSystem system, Predicate<Term> isInput, Effort effort, Function<Type, String> types) {
    this.system = system;
    this.isInput = isInput;
    this.types = types;
    conditions = new Conditions(isInput, effort);
    rules = new Rules(system, conditions);
    byValue = new ValueRules(conditions);
  }

  /** Checks the grammar's conditions on a multiset: its index, and that unions are defined. */
  void check(Multi type, Supplier<String> place) {
    try {
      Size k = type.index();
      require(
          !system.hasIndices() || !k.total().isZero(), "the index is not positive", k, "1 or more");
      for (Type part : type.parts()) {
        if (part instanceof Multi inner) {
          conditions.effort.spendOn(k.total());
          require(
              inner.index().equals(k), "a part of the union has another index", inner.index(), k);
        }
      }
    } catch (Mismatch mismatch) {
      throw fault(place.get(), mismatch);
    }
  }

  /** Checks the last step of a derivation. */
  void check(Derivation claim, Supplier<String> place) {
    try {
      require(system.has(claim.rule()), "the rule is not of this system", claim.rule(), system);
      payFor(claim);
      for (Derivation premise : claim.premises()) {
        payFor(premise);
      }
      compare(claim, apply(claim));
    } catch (Mismatch mismatch) {
      throw fault(place.get() + " (" + claim.rule().label() + ")", mismatch);
    }
  }

  /** Checks that a judgment and its weights are those of a step that has been checked. */
  void checkRestated(Derivation restated, Derivation checked, String place) {
    try {
      require(
          restated.rule() == checked.rule(), "the rule is wrong", restated.rule(), checked.rule());
      compare(restated, checked);
    } catch (Mismatch mismatch) {
      throw fault(place, mismatch);
    }
  }

  /**
   * Charges the effort for a judgment's numbers, each of which a rule adds or compares only a few
   * times.
   */
  private void payFor(Derivation step) {
    Effort effort = conditions.effort;
    effort.spendOn(step.weight().time());
    effort.spendOn(step.below());
    for (Multi type : step.context().types()) {
      effort.spendOn(type.index().total());
    }
  }

  private Derivation apply(Derivation claim) {
    List<Derivation> premises = claim.premises();
    int n = premises.size();
    claim.rule().requirePremises(n);
    return switch (claim.rule()) {
      case VAR -> {
        require(
            claim.context().length() == 1, "the context is wrong", claim.context(), "one variable");
        Size k = claim.context().type(0).index();
        yield rules.var(as(Term.Var.class, claim.term()), k, as(Linear.class, claim.type()));
      }
      case LAM_STAR -> rules.lamStar(as(Term.Lam.class, claim.term()), claim.context());
      case LAM_1 -> rules.lam1(as(Term.Lam.class, claim.term()), premises.getFirst());
      case LAM_2 -> {
        Size k = as(Arrow.class, claim.type()).argument().index();
        yield rules.lam2(as(Term.Lam.class, claim.term()), k, premises.getFirst());
      }
      case MANY -> rules.many(claim.term(), isInput.test(claim.term()), premises);
      case NONE -> rules.none(claim.term(), isInput.test(claim.term()), claim.context());
      case APP_1 -> rules.app1(as(Term.App.class, claim.term()), premises.get(0), premises.get(1));
      case APP_2 -> rules.app2(as(Term.App.class, claim.term()), premises.getFirst());
      case ENV -> rules.env(claim.context().domain(), claim.names(), premises);
      case CL -> rules.closure(premises.get(0), premises.get(1));
      case ST -> rules.state(premises.get(0), premises.get(1), premises.subList(2, n));
      case LAM -> rules.lam(as(Term.Lam.class, claim.term()), premises.getFirst());
      case APP ->
          rules.app(as(Term.App.class, claim.term()), premises.getFirst(), premises.subList(1, n));
      case V_VAR ->
          byValue.var(
              as(Term.Var.class, claim.term()), claim.below(), as(Multi.class, claim.type()));
      case V_LAM -> {
        Term.Lam lam = as(Term.Lam.class, claim.term());
        List<Linear> calls = as(Multi.class, claim.type()).first(n + 1, conditions.effort);
        yield n == 0
            ? byValue.neverCalled(lam, claim.below(), claim.context())
            : byValue.lam(lam, claim.below(), calls, premises);
      }
      case V_APP -> byValue.app(as(Term.App.class, claim.term()), premises.get(0), premises.get(1));
    };
  }

  private static <T> T as(Class<T> form, Object thing) {
    if (!form.isInstance(thing)) {
      String wanted =
          Map.<Class<?>, String>of(
                  Term.Var.class,
                  "a variable",
                  Term.Lam.class,
                  "an abstraction",
                  Term.App.class,
                  "an application",
                  Arrow.class,
                  "an arrow",
                  Multi.class,
                  "a multiset")
              .getOrDefault(form, "a linear type");
      throw new Mismatch("the conclusion has the wrong form", thing, wanted);
    }
    return form.cast(thing);
  }

  private void compare(Derivation claim, Derivation due) {
    Equality equality = conditions.equality;
    conditions.requireSame("the context is wrong", claim.context(), due.context());
    if (claim.rule() != Rule.ENV) {
      require(
          equality.same(claim.term(), due.term()), "the term is wrong", claim.term(), due.term());
      require(
          equality.same(claim.type(), due.type()), "the type is wrong", claim.type(), due.type());
    }
    require(
        claim.below().equals(due.below()), "the size below is wrong", claim.below(), due.below());
    Weight one = claim.weight();
    Weight other = due.weight();
    boolean multi = !system.hasIndices();
    require(
        one.space().total().equals(other.space().total()),
        "the space weight is wrong",
        one.space().total(),
        other.space().total());
    require(
        one.time().equals(other.time()),
        multi ? "the weight is wrong" : "the time weight is wrong",
        one.time(),
        other.time());
    if (!one.space().equals(other.space())) {
      throw new Mismatch("the split weight is wrong", one.space().split(), other.space().split());
    }
  }

  private Fault fault(String place, Mismatch mismatch) {
    return new Fault(
        Fault.Kind.INVALID,
        "%s: %s: it has %s, where the rule needs %s"
            .formatted(place, mismatch.getMessage(), show(mismatch.one), show(mismatch.other)),
        null);
  }

  private String show(Object thing) {
    return switch (thing) {
      case Type type -> types.apply(type);
      case TypeContext context -> "a context of the variables " + show(context.domain());
      case int[] variables when variables.length > LISTED ->
          show(Arrays.copyOf(variables, LISTED)) + " and " + (variables.length - LISTED) + " more";
      case int[] variables -> Arrays.toString(variables);
      case TypeSystem other -> other.key();
      case Size size -> system.show(size);
      case Rule rule -> rule.label();
      default -> thing.toString();
    };
  }
}
