package lam.machine.plain;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import lam.cost.Costs;
import lam.cost.StateView;
import lam.cost.Transition;
import lam.rewriting.Substitution;
import lam.term.Term;
import lam.term.Terms;

/** Weak head reduction by substitution: (λx.t) u r₁ … rₕ → t{x←u} r₁ … rₕ. */
public final class WeakHeadReduction extends TermMachine {
  /** The arguments of the head, last first, so that a step does not rebuild the spine. */
  private final List<Term> arguments = new ArrayList<>();

  public WeakHeadReduction(Term term, Predicate<Term> marked) {
    super(term, marked);
    findHead();
  }

  @Override
  void step() {
    Term argument = arguments.removeLast();
    term = Substitution.contract((Term.Lam) term, argument);
    findHead();
  }

  private void findHead() {
    while (term instanceof Term.App app) {
      arguments.add(app.argument());
      term = app.function();
    }
  }

  private Term whole() {
    return Terms.apply(term, arguments.reversed());
  }

  @Override
  public int depth() {
    return arguments.size();
  }

  @Override
  public Costs costs() {
    return new Costs(Map.of(Transition.BETA, transitions()), null, null, null);
  }

  @Override
  public void restartPeak() {
    // Reduction has no space.
  }

  @Override
  public StateView view() {
    Term whole = whole();
    BigInteger size = Terms.size(whole);
    return new StateView(
        whole, List.of(), List.of(), size, null, arguments.isEmpty() ? null : Transition.BETA);
  }

  @Override
  public BooleanSupplier remember() {
    Term then = whole();
    int fingerprint = fingerprint();
    return () -> fingerprint == fingerprint() && Terms.equal(then, whole());
  }
}
