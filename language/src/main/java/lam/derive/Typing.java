package lam.derive;

import java.util.List;
import lam.cost.Transition;
import lam.machine.nodes.Literal;
import lam.machine.nodes.TransitionNode;
import lam.term.Span;
import lam.term.Term;
import lam.types.Derivation;
import lam.types.Proof;
import lam.types.TypeSystem;
import lam.write.Chain;
import lam.write.NamedStep;
import org.jspecify.annotations.Nullable;

/** A run in which each visit to a node has its judgment. States are numbered from 0. */
public final class Typing {
  private final Subject subject;
  private final List<TransitionNode> nodes;
  private final List<Derivation> steps;

  Typing(Subject subject, List<TransitionNode> nodes, List<Derivation> steps) {
    this.subject = subject;
    this.nodes = nodes;
    this.steps = steps;
  }

  /**
   * Types the run of a closed term on a machine of its own, which no tool watches.
   *
   * @return null if the run has more than {@code limit} transitions
   */
  public static @Nullable Typing of(
      Term term, Term.@Nullable App inputSite, TypeSystem system, int limit, Runnable poll) {
    var recorder = new Recorder(new Subject(term, inputSite, system), limit);
    recorder.runAhead();
    return recorder.isComplete() ? recorder.finish(poll) : null;
  }

  public TypeSystem system() {
    return subject.system;
  }

  public int transitions() {
    return nodes.size() - 1;
  }

  /** The derivation of ⊢ t : ★, or by value of ⊢₀ t : []. */
  public Proof proof() {
    return subject.proof(steps.getFirst(), List.of());
  }

  /** The derivation of ⊢ s : ★ for a state s, in a system of closure types. */
  public Proof proofOfState(int number) {
    // Keeping every state's closures would cost more than running to this one again.
    Literal machine = subject.start();
    for (int i = 0; i < number; i++) {
      machine.step();
    }
    return subject.proof(
        StateDeriver.derive(subject, machine, steps.subList(number, steps.size())), List.of());
  }

  /** The judgment of a state's term. By value, a sub and the state after it have one together. */
  public NamedStep judgment(int number) {
    boolean afterSub =
        subject.system.hasBelow() && number > 0 && nodes.get(number - 1).kind() == Transition.SUB;
    return new NamedStep(
        steps.get(number), nodes.get(afterSub ? number - 1 : number)::name, new Chain<>());
  }

  /** Where a state's term was written. */
  public @Nullable Span place(int number) {
    return nodes.get(number).site().span();
  }
}
