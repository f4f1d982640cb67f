package lam.types;

import static lam.types.Mismatch.require;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import lam.term.FreeIndices;
import lam.term.Term;
import lam.types.Type.Multi;

/** The side conditions that the rules by name and by value have in common. */
final class Conditions {
  final Equality equality;
  final Effort effort;
  private final Map<Term, int[]> freeIndices = new HashMap<>();

  Conditions(Predicate<Term> isInput, Effort effort) {
    this.effort = effort;
    equality = new Equality(isInput, effort);
  }

  /** ⊎Γᵢ, if the contexts are summable. */
  TypeContext sum(List<TypeContext> contexts) {
    return TypeContext.sum(contexts, effort);
  }

  /** The premise must be a judgment about a term. */
  static void requireTerm(Derivation premise) {
    require(
        !premise.rule().typesMachine(),
        "a premise has the wrong rule",
        premise.rule(),
        "a rule for terms");
  }

  void requireSubject(Derivation premise, Term subject) {
    requireTerm(premise);
    require(
        equality.same(premise.term(), subject),
        "a premise types another term",
        premise.term(),
        subject);
  }

  void requireArgument(Multi expected, Type given) {
    require(
        equality.same(expected, given),
        "the argument's type is not what the function takes",
        given,
        expected);
  }

  /** Γ must be dry, with dom Γ = fv t. */
  void requireDry(TypeContext gamma, Term t) {
    int[] free = FreeIndices.of(t, freeIndices, n -> effort.spend((long) n * Effort.HASHED));
    require(
        Arrays.equals(gamma.domain(), free),
        "dom Γ is not the term's free variables",
        gamma.domain(),
        free);
    for (int i = 0; i < gamma.length(); i++) {
      require(gamma.type(i).isEmpty(), "Γ is not dry", gamma.type(i), "an empty multiset");
    }
  }

  void requireSame(String what, TypeContext one, TypeContext other) {
    require(Arrays.equals(one.domain(), other.domain()), what, one, other);
    for (int i = 0; i < one.length(); i++) {
      if (!equality.same(one.type(i), other.type(i))) {
        throw new Mismatch(what + " at variable " + one.variable(i), one.type(i), other.type(i));
      }
    }
  }
}
