package lam.derive;

import java.util.List;
import lam.cost.Transition;
import lam.machine.nodes.Literal;
import lam.machine.nodes.TransitionNode;
import lam.request.TypedRun;
import lam.term.Span;
import lam.types.Derivation;
import lam.types.Proof;
import lam.write.Chain;
import lam.write.NamedStep;
import org.jspecify.annotations.Nullable;

/** A run in which each visit to a node has its judgment. States are numbered from 0. */
final class Typing implements TypedRun.Typed {
  private final Subject subject;
  private final List<TransitionNode> nodes;
  private final List<Derivation> steps;

  Typing(Subject subject, List<TransitionNode> nodes, List<Derivation> steps) {
    this.subject = subject;
    this.nodes = nodes;
    this.steps = steps;
  }

  @Override
  public int transitions() {
    return nodes.size() - 1;
  }

  @Override
  public Proof proof() {
    return subject.proof(steps.getFirst(), List.of());
  }

  @Override
  public Proof proofOfState(int number) {
    // The run is repeated up to this state, which costs less than keeping the closures of every
    // state.
    Literal machine = subject.start();
    for (int i = 0; i < number; i++) {
      machine.step();
    }
    return subject.proof(
        StateDeriver.derive(subject, machine, steps.subList(number, steps.size())), List.of());
  }

  @Override
  public NamedStep judgment(int number) {
    boolean afterSub =
        subject.system.hasBelow() && number > 0 && nodes.get(number - 1).kind() == Transition.SUB;
    return new NamedStep(
        steps.get(number), nodes.get(afterSub ? number - 1 : number)::name, new Chain<>());
  }

  @Override
  public @Nullable Span place(int number) {
    return nodes.get(number).site().span();
  }
}
