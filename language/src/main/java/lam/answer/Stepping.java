package lam.answer;

import java.math.BigInteger;
import java.util.Map;
import java.util.function.Consumer;
import lam.analysis.frozen.Goal;
import lam.cost.Costs;
import lam.cost.MachineKind;
import lam.cost.Transition;
import lam.request.Ending;
import lam.request.Endless;
import lam.request.Host;
import lam.request.Steps;
import lam.rewriting.Rewriting;
import lam.run.Tools;
import lam.run.divergence.EndlessDetector;
import lam.term.Fault;
import lam.term.Occurrence;
import lam.term.Remedy;
import lam.term.Term;
import lam.term.Terms;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites a term within limits, and reports each term together with the redex that is contracted
 * next.
 */
record Stepping(Steps steps, Tools tools, Host host) {
  Steps.End rewrite(Term first, Consumer<Steps.Step> terms) {
    if (first.cappedSize() > Steps.MAX_SIZE) {
      throw new Fault(
              Fault.Kind.LIMIT,
              "the term has %s constructors, more than the limit of %d"
                  .formatted(Terms.size(first), Steps.MAX_SIZE),
              null)
          .offering(Remedy.RUN_ON_MACHINE);
    }
    var rewriting = new Rewriting(first, steps.strategy(), steps.eta());
    while (true) {
      long number = rewriting.steps();
      Term term = rewriting.term();
      Occurrence redex = rewriting.redex();
      long earlier = redex != null && steps.cycleCheck() ? rewriting.earlier().orElse(-1) : -1;
      Ending ending =
          redex == null ? Ending.HALTED : earlier >= 0 ? Ending.CYCLE : limit(rewriting);
      if (ending != null) {
        boolean isLimit = ending == Ending.STEP_LIMIT || ending == Ending.SPACE_LIMIT;
        var last = new Steps.Step(number, term, null, null);
        terms.accept(last);
        return new Steps.End(
            ending, last, earlier, isLimit && steps.cycleCheck() ? proveEndless(first) : null);
      }
      tools.charge(1);
      terms.accept(new Steps.Step(number, term, redex, rewriting.step()));
    }
  }

  /**
   * Tries to prove on a machine that the reduction never ends. Each strategy terminates exactly
   * when a machine reaches the matching goal, and applicative order diverges whenever normal order
   * does.
   */
  private @Nullable Endless proveEndless(Term term) {
    return switch (steps.strategy()) {
      case NORMAL, APPLICATIVE -> EndlessDetector.prove(term, MachineKind.SPACE_KAM, Goal.NORMAL);
      case HEAD -> EndlessDetector.prove(term, MachineKind.SPACE_KAM, Goal.HEAD);
      case NAME -> EndlessDetector.prove(term, MachineKind.SPACE_KAM, Goal.WEAK_HEAD);
      // The strategy and the machine evaluate an application in different orders, so on an open
      // term they may get stuck at different variables.
      case VALUE ->
          term.hasFreeName()
              ? null
              : EndlessDetector.prove(term, MachineKind.BY_VALUE, Goal.WEAK_HEAD);
    };
  }

  private @Nullable Ending limit(Rewriting rewriting) {
    BigInteger made = BigInteger.valueOf(rewriting.steps());
    tools.poll();
    if (made.compareTo(steps.maxSteps()) >= 0) {
      return Ending.STEP_LIMIT;
    } else if (!host.proceed(() -> new Costs(Map.of(Transition.BETA, made), null, null, null))) {
      return Ending.INTERRUPTED;
    }
    return rewriting.nextSize() > Steps.MAX_SIZE ? Ending.SPACE_LIMIT : null;
  }
}
