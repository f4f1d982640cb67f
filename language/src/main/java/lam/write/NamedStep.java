package lam.write;

import java.util.List;
import java.util.function.IntFunction;
import lam.term.Term;
import lam.types.Derivation;
import lam.types.Proof;
import lam.types.Rule;

/** A step of a derivation, with the names that its term's free variables have there. */
public record NamedStep(Derivation step, IntFunction<String> outer, Chain<String> binders) {
  public static NamedStep rootOf(Proof proof) {
    return new NamedStep(proof.root(), proof.names()::get, new Chain<>());
  }

  public String name(int index) {
    return index < binders.length() ? binders.get(index) : outer.apply(index - binders.length());
  }

  public List<NamedStep> premises() {
    List<Derivation> premises = step.premises();
    return switch (step.rule()) {
      case LAM, LAM_1, LAM_2, V_LAM -> {
        Chain<String> inside = binders.push(((Term.Lam) step.term()).name());
        yield premises.stream().map(premise -> new NamedStep(premise, outer, inside)).toList();
      }
      case CL, ST -> {
        Derivation env = premises.get(step.rule() == Rule.CL ? 0 : 1);
        IntFunction<String> scope = JudgmentPrinter.scopeOf(env);
        yield premises.stream()
            .map(premise -> new NamedStep(premise, scope, new Chain<>()))
            .toList();
      }
      default -> premises.stream().map(premise -> new NamedStep(premise, outer, binders)).toList();
    };
  }
}
