package lam.derive;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import lam.cost.Transition;
import lam.machine.Closure;
import lam.machine.nodes.Literal;
import lam.machine.nodes.TransitionNode;
import lam.request.Program;
import lam.request.TypedRun;
import lam.term.Size;
import lam.term.Term;
import lam.types.Derivation;
import lam.types.TypeSystem;
import org.jspecify.annotations.Nullable;

/** Keeps what the rules need of each state of a machine's run, and types the run at its end. */
public final class Recorder {

  private final Subject subject;
  private final int limit;
  private final List<TransitionNode> nodes = new ArrayList<>();

  /** The closure on top of each state's stack. */
  private final List<Closure> tops = new ArrayList<>();

  /**
   * For each state: the closure of its variable, or the state itself as a closure if it is a value.
   */
  private final List<Closure> values = new ArrayList<>();

  private boolean complete;

  /** A run of more than {@code limit} transitions is not typed. */
  Recorder(Subject subject, int limit) {
    this.subject = subject;
    this.limit = limit;
  }

  /**
   * Types the run of a closed program on a machine of its own, which no tool watches. {@code poll}
   * is called now and then, and may throw to stop.
   *
   * @return null if the run has more than {@code limit} transitions
   */
  public static TypedRun.@Nullable Typed type(
      Program program, TypeSystem system, int limit, Runnable poll) {
    var recorder = new Recorder(new Subject(program.term(), program.inputSite(), system), limit);
    recorder.runAhead(poll);
    return recorder.complete ? recorder.finish(poll) : null;
  }

  /** Records the machine's current state as the next one of the run. */
  void visit(Literal machine) {
    if (complete || nodes.size() > limit) {
      return;
    }
    complete = machine.isFinal();
    TransitionNode node = machine.node();
    nodes.add(node);
    tops.add(machine.state().depth() == 0 ? Closure.NONE : machine.state().top());
    if (node.kind() == Transition.SUB) {
      values.add(machine.state().lookup(node.environment()[0]));
    } else {
      boolean isValue =
          complete || (subject.system.hasBelow() && node.site().term() instanceof Term.Lam);
      values.add(isValue ? machine.current() : Closure.NONE);
    }
  }

  /** Records the whole run on a machine that no tool watches. */
  void runAhead(Runnable poll) {
    Literal machine = subject.start();
    for (visit(machine); !complete && nodes.size() <= limit; visit(machine)) {
      machine.step();
      if (nodes.size() % Deriver.POLL_EVERY == 0) {
        poll.run();
      }
    }
  }

  /** Whether the run has halted within the limit. */
  boolean isComplete() {
    return complete;
  }

  /** Types a complete run, once. {@code poll} is called now and then, and may throw to stop. */
  Typing finish(Runnable poll) {
    List<Derivation> steps =
        subject.system.hasBelow()
            ? ValueDeriver.derive(new ByValue(), poll)
            : subject.deriver().derive(new ByName(), poll);
    tops.clear();
    values.clear();
    return new Typing(subject, nodes, steps);
  }

  private final class ByName implements Deriver.Run {
    @Override
    public int states() {
      return nodes.size();
    }

    @Override
    public Term term(int state) {
      return subject.termAt(nodes.get(state));
    }

    @Override
    public boolean isFinal(int state) {
      return state == nodes.size() - 1;
    }

    @Override
    public Size taken(int state) {
      return subject.size((nodes.get(state).kind().isBeta() ? tops : values).get(state));
    }

    @Override
    public List<Size> captured(int state) {
      return subject.sizesIn(isFinal(state) ? values.get(state) : tops.get(state + 1));
    }
  }

  private final class ByValue extends AbstractList<ValueDeriver.Visit> {
    @Override
    public int size() {
      return nodes.size();
    }

    @Override
    public ValueDeriver.Visit get(int state) {
      TransitionNode node = nodes.get(state);
      Term term = node.site().term();
      return new ValueDeriver.Visit(
          state == nodes.size() - 1 ? null : node.kind(),
          term,
          term instanceof Term.Lam ? subject.sizesIn(values.get(state)) : List.of(),
          subject.size(tops.get(state)));
    }
  }
}
